def report(moons: dict[str, float], width: int) -> str:
    # A comment or a blank line opens and closes no block.

    return f"{{moons}}: {
        ", ".join(f"{name!r:>{width}} {km:.1f}" for name, km in moons.items())
    }"
