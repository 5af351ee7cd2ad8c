def primes(limit: int = 1_000):
    """Yields the primes below the limit."""
    found = []
    for n in range(2, limit):
        if all(n % p != 0 for p in found):  # No divisor.
            found += [n]
            yield n

print(f"{sum(primes()) / 1e3:.1f} thousand")
