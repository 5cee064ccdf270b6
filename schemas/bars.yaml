# One row for each bar mark. Lengths are in mm once parsed.
# `title` is the template's header, `description` its note, and `metadata.kind` says how a cell is parsed.
# `checks` hold each row against itself. `error` is the reason of the finding, which cites the cell of `column`.
# A check runs `when` a table is `read`, or when the settings and the register have been `laid_over` it.
# A cell that is `not_checked` is no longer a fact, unless it is `kept` because another may be the wrong one.
schema_type: dataframe
name: Bars
columns:
  member:
    title: Member
    description: >-
      The member's name, the same on every sheet. On the Bars sheet a blank repeats the one above.
    nullable: true
    required: false
    metadata: {kind: text}
  mark:
    title: Mark
    description: >-
      The bar mark.
    nullable: true
    required: false
    metadata: {kind: text}
  role:
    title: Role
    description: >-
      Where the bar lies, and what it does.
    nullable: true
    required: false
    checks:
      isin: [top, bottom, side, vertical, distribution, dowel, link, spacer, other]
    metadata: {kind: choice}
  dia_mm:
    title: Dia
    description: >-
      Bar size in mm, or a call-out such as T16, #5 or 15M. Required.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 4, max_value: 60}
    metadata: {kind: dia}
  members:
    title: Members
    description: >-
      How many identical members there are. Blank means 1.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0.01, max_value: 100000}
    metadata: {kind: count}
  bars:
    title: Bars
    description: >-
      The number of these bars in each member. Required.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0.01, max_value: 1000000}
    metadata: {kind: count}
  total_bars:
    title: Total bars
    description: >-
      Members times bars in each.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0.01, max_value: 10000000}
    metadata: {kind: count, template: false}
  spacing_mm:
    title: Spacing
    description: >-
      Centre to centre.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 20, max_value: 3000}
    metadata: {kind: length}
  shape:
    title: Shape
    description: >-
      A BS 8666 shape code, or any name for the shape.
    nullable: true
    required: false
    metadata: {kind: text}
  a_mm:
    title: A
    description: >-
      Leg A of the shape, outside dimension.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -3000, max_value: 1000000}
    metadata: {kind: length}
  b_mm:
    title: B
    description: >-
      Leg B of the shape, outside dimension.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -3000, max_value: 1000000}
    metadata: {kind: length}
  c_mm:
    title: C
    description: >-
      Leg C of the shape, outside dimension.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -3000, max_value: 1000000}
    metadata: {kind: length}
  d_mm:
    title: D
    description: >-
      Leg D of the shape, outside dimension.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -3000, max_value: 1000000}
    metadata: {kind: length}
  e_mm:
    title: E
    description: >-
      Leg E of the shape, outside dimension.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -3000, max_value: 1000000}
    metadata: {kind: length}
  f_mm:
    title: F
    description: >-
      Leg F of the shape, outside dimension.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -3000, max_value: 1000000}
    metadata: {kind: length}
  g_mm:
    title: G
    description: >-
      Leg G of the shape, outside dimension.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -3000, max_value: 1000000}
    metadata: {kind: length, template: false}
  h_mm:
    title: H
    description: >-
      Leg H of the shape, outside dimension.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -3000, max_value: 1000000}
    metadata: {kind: length, template: false}
  j_mm:
    title: J
    description: >-
      Leg J of the shape, outside dimension.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -3000, max_value: 1000000}
    metadata: {kind: length, template: false}
  k_mm:
    title: K
    description: >-
      Leg K of the shape, outside dimension.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -3000, max_value: 1000000}
    metadata: {kind: length, template: false}
  straight_mm:
    title: Straight length
    description: >-
      The run, before anchorages and laps are added.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0, max_value: 1000000}
    metadata: {kind: length, template: false}
  hook_mm:
    title: Hook allowance
    description: >-
      Length added for hooks or bends.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0, max_value: 5000}
    metadata: {kind: length, template: false}
  deduction_mm:
    title: Deduction
    description: >-
      Length taken off for bends.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -3000, max_value: 3000}
    metadata: {kind: length, template: false}
  bends:
    title: Bends
    description: >-
      The number of bends.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0, max_value: 50}
    metadata: {kind: count, template: false}
  cut_length_mm:
    title: Cut length
    description: >-
      The length of one bar, with its laps.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 50, max_value: 1000000}
    metadata: {kind: length}
  total_length_mm:
    title: Total length (m)
    description: >-
      All bars of the row.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0, max_value: 1.0e+11}
    metadata: {kind: length}
  unit_weight_kg_m:
    title: Unit weight
    description: >-
      Kg per metre.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0.01, max_value: 100}
    metadata: {kind: number, template: false}
  weight_kg:
    title: Weight (kg)
    description: >-
      All bars of the row.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0, max_value: 1.0e+8}
    metadata: {kind: number}
  start_mm:
    title: Start
    description: >-
      Where the bar starts, measured along the member from the inner face of its first support (in a column, from
      the top of the floor or footing below). -260 is 260 mm into that support.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -20000, max_value: 1000000}
    metadata: {kind: length}
  end_mm:
    title: End
    description: >-
      Where the bar ends, measured like Start.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -20000, max_value: 1000000}
    metadata: {kind: length}
  end_bends:
    title: End bends
    description: >-
      Bend angles at start and end, such as 90; 0. Write head for a head or an anchor plate.
    nullable: true
    required: false
    checks:
      items_in_range: {min_value: 0, max_value: 180, or_head: true}
    metadata: {kind: angles}
  end_legs_mm:
    title: End legs
    description: >-
      Outside leg lengths at start and end, such as 300; 0.
    nullable: true
    required: false
    checks:
      items_in_range: {min_value: 0, max_value: 10000}
    metadata: {kind: lengths}
  bend_radius_mm:
    title: Bend radius
    description: >-
      Inside radius, where it is not the code's standard one.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 1, max_value: 100000}
    metadata: {kind: length}
  anchorage_mm:
    title: Anchorage
    description: >-
      Length of bar beyond the critical section. Start and End win where both are given.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0, max_value: 15000}
    metadata: {kind: length}
  lap_length_mm:
    title: Lap length
    description: >-
      The length of one lap, or a multiple of the size such as 50d.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0, max_value: 15000}
    metadata: {kind: length}
  laps:
    title: Laps
    description: >-
      The number of laps in each bar.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0, max_value: 100}
    metadata: {kind: count}
  lap_at_mm:
    title: Lap at
    description: >-
      The positions of the laps' centres, such as 3200; 9400. All bars of the row lap there, so give staggered sets
      a row each.
    nullable: true
    required: false
    checks:
      items_in_range: {min_value: -20000, max_value: 1000000}
    metadata: {kind: lengths}
  laps_with:
    title: Laps with
    description: >-
      The mark that this bar overlaps. Bars with a Start and an End need none: their overlap is a lap.
    nullable: true
    required: false
    metadata: {kind: text}
  splice:
    title: Splice
    description: >-
      How the pieces are joined. Blank means lap.
    nullable: true
    required: false
    checks:
      isin: [lap, coupler, weld]
    metadata: {kind: choice}
  splice_strength:
    title: Splice strength
    description: >-
      What a coupler or weld develops, as a multiple of fy, such as 1.25.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0.1, max_value: 2.5}
    metadata: {kind: number}
  stress:
    title: Stress
    description: >-
      Blank takes it from the bar's place. In a wall that is not a cantilever, blank means unknown.
    nullable: true
    required: false
    checks:
      isin: [tension, compression, direct tension]
    metadata: {kind: choice}
  bundle:
    title: Bundle
    description: >-
      The number of bars in contact. Blank means 1.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 1, max_value: 12}
    metadata: {kind: count}
  coating:
    title: Coating
    description: >-
      Blank means uncoated.
    nullable: true
    required: false
    checks:
      isin: [none, epoxy, galvanised]
    metadata: {kind: choice}
  precaution:
    title: Precaution
    description: >-
      Confinement around the lap or the anchorage.
    nullable: true
    required: false
    checks:
      isin: [none, close links, spiral]
    metadata: {kind: choice}
  description:
    title: Description
    description: >-
      The contractor's words for the bar.
    nullable: true
    required: false
    metadata: {kind: text, template: false}
  remarks:
    title: Remarks
    description: >-
      Free text. Lap positions such as 'lap at 3.2 m from left support' are read.
    nullable: true
    required: false
    metadata: {kind: text}
  direction:
    title: Direction
    description: >-
      Which way the bar runs in a slab, wall or footing, such as X or Y. Each direction is checked on its own.
    nullable: true
    required: false
    metadata: {kind: text}
checks:
  - column: dia_mm
    unless: [bad_dia_mm]
    options:
      check_name: is_given
      error: no_size
      metadata: {status: not_checked, when: [read]}
  - column: dia_mm
    options:
      check_name: is_a_rolled_size
      error: size_not_rolled
      metadata: {status: warning, when: [read]}
  - column: bars
    others: [count, dia_mm]
    unless: [bad_bars, bad_total_bars, bad_members]
    options:
      check_name: is_counted
      error: no_number_of_bars
      metadata: {status: not_checked, when: [read]}
  - column: dia_mm
    others: [description]
    unless: [us_size, shares_row]
    options:
      check_name: is_the_size_described
      error: size_against_description
      metadata: {status: warning, when: [read]}
  - column: lap_length_mm
    others: [dia_mm]
    most: 200
    options:
      check_name: is_at_most_diameters
      error: implausible_lap
      metadata: {status: not_checked, when: [read, laid_over]}
  - column: anchorage_mm
    others: [dia_mm]
    most: 400
    options:
      check_name: is_at_most_diameters
      error: implausible_anchorage
      metadata: {status: not_checked, when: [read, laid_over]}
  - column: laps
    options:
      check_name: is_whole
      error: laps_not_whole
      metadata: {status: not_checked, when: [read, laid_over]}
  - column: role
    others: [role_words, description]
    options:
      check_name: is_no_main_bar_called_other
      error: role_against_description
      metadata: {status: not_checked, when: [laid_over], kept: true, lacks: bar role}
  - column: end_mm
    others: [start_mm]
    options:
      check_name: lies_beyond
      error: end_not_past_start
      metadata: {status: not_checked, when: [laid_over], kept: true}
  - column: laps
    others: [lap_at_mm]
    options:
      check_name: counts_all_listed
      error: more_lap_positions_than_laps
      metadata: {status: warning, when: [laid_over]}
