"""A cactus plot as SVG: how many files each solver finishes within a time."""

import math

WIDTH, HEIGHT = 640, 380
LEFT, RIGHT, TOP, BOTTOM = 60, 620, 20, 330
COLOURS = ("#d55e00", "#0072b2", "#009e73", "#cc79a7")
SHORTEST = 0.001


def draw_cactus(times: dict[str, list[float]], limit: float) -> str:
    """`times` gives each solver's seconds on the files that it solved, ascending."""
    most = max(1, *map(len, times.values()))
    step = max(1, 10 ** math.floor(math.log10(most / 2)))
    widest = step * math.ceil(most / step)

    def x(count: int) -> int:
        return round(LEFT + (RIGHT - LEFT) * count / widest)

    def y(seconds: float) -> int:
        share = math.log(max(seconds, SHORTEST) / SHORTEST) / math.log(limit / SHORTEST)
        return round(BOTTOM - (BOTTOM - TOP) * share)

    def text(left: int, top: int, words: str, anchor: str = "middle", extra: str = "") -> str:
        return f'<text x="{left}" y="{top}" text-anchor="{anchor}"{extra}>{words}</text>'

    parts = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>']
    for count in range(0, widest + 1, step):
        parts += [f'<path d="M{x(count)} {TOP}V{BOTTOM}" stroke="#ddd"/>', text(x(count), BOTTOM + 18, str(count))]
    for seconds in [*(tick for tick in (0.001, 0.01, 0.1, 1, 10) if tick < limit), limit]:
        parts += [f'<path d="M{LEFT} {y(seconds)}H{RIGHT}" stroke="#ddd"/>']
        parts += [text(LEFT - 6, y(seconds) + 4, f"{seconds:g}", "end")]
    parts += [text((LEFT + RIGHT) // 2, HEIGHT - 10, "files solved")]
    parts += [text(-(TOP + BOTTOM) // 2, 14, "seconds a file", extra=' transform="rotate(-90)"')]
    for row, ((name, series), colour) in enumerate(zip(times.items(), COLOURS, strict=False)):
        points = " ".join(f"{x(count)},{y(seconds)}" for count, seconds in enumerate(series, 1))
        parts += [f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>']
        parts += [text(LEFT + 12, TOP + 20 + 18 * row, f"{name}: {len(series)}", "start", f' fill="{colour}"')]
    size = f'width="{WIDTH}" height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">'
    return "\n".join([opening, *parts, "</svg>\n"])
