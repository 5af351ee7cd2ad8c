# Two here-documents start on one line, and their bodies follow it in order.
# A callback finds the line that ends each. Where callbacks are not run, as in
# the playground, the first body goes on to the end of the input.
cat /dev/fd/3 - 3<<HEAD <<-'BODY' | sort
Dear $USER,
HEAD
	It costs $5.
	BODY
