-- Keywords match in any letter case.
SELECT c.name, sum(o.total) AS "Total spent"
from customers c
Left Join orders o ON o.customer_id = c.id
WHERE c.city <> 'L''Aquila' AND o.total >= 9.95
GROUP BY c.name
ORDER BY 2 DESC;
