"""Ways to make a sound member unsafe. Each changes it in place, and says whether it had such a part to spoil."""


def shorten_an_end(detail):
    if not detail.anchors:
        return False
    bars, side, at = detail.random.choice(detail.anchors)
    for bar in bars:
        bar[side], bar["legs"][side == "end"] = at, 0
    return all(bar["start"] < bar["end"] for bar in bars)


def cut_a_bar_in_two(detail):
    """The pieces butt, leave a small gap, or overlap by too little."""
    if not detail.stressed:
        return False
    bar, low, high = detail.random.choice(detail.stressed)
    overlap = detail.random.choice([0, 0, -60, 5 * bar["dia"], 15 * bar["dia"]])
    detail.split(bar, detail.random.randint(low, high), overlap)
    return True


def shorten_a_lap(detail):
    if not detail.laps:
        return False
    bars, needed, _ = detail.random.choice(detail.laps)
    length = int(needed * detail.random.uniform(0.05, 0.95))
    if len(bars) == 1:
        bars[0]["lap_length"] = length
    else:
        bars[0]["end"] = bars[1]["start"] + length
    return True


def move_a_lap(detail):
    movable = [(bars, needed, centre) for bars, needed, centre in detail.laps if centre is not None]
    if not movable:
        return False
    bars, needed, centre = detail.random.choice(movable)
    if len(bars) == 1:
        bars[0]["laps"][0] = centre
    else:
        bars[0]["end"], bars[1]["start"] = centre + needed // 2 + 1, centre - needed // 2 - 1
    return all(bar["start"] < bar["end"] for bar in bars)


def drop_a_row(detail):
    if not detail.vital:
        return False
    gone = detail.random.choice(detail.vital)
    detail.bars = [bar for bar in detail.bars if not any(bar is own for own in gone)]
    return bool(detail.bars)


SPOILERS = (shorten_an_end, cut_a_bar_in_two, shorten_a_lap, move_a_lap, drop_a_row)
