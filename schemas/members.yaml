# One row for each member.
# `title` is the template's header, `description` its note, and `metadata.kind` says how a cell is parsed.
# `checks` hold each row against itself. `error` is the reason of the finding, which cites the cell of `column`.
# A check runs `when` a table is `read`, or when the settings and the register have been `laid_over` it.
# A cell that is `not_checked` is no longer a fact, unless it is `kept` because another may be the wrong one.
schema_type: dataframe
name: Members
columns:
  member:
    title: Member
    description: >-
      The member's name, the same on every sheet. On the Bars sheet a blank repeats the one above.
    nullable: true
    required: false
    metadata: {kind: text}
  type:
    title: Type
    description: >-
      The kind of member.
    nullable: true
    required: false
    checks:
      isin: [beam, slab, column, wall, footing, other]
    metadata: {kind: choice}
  concrete:
    title: Concrete
    description: >-
      Such as M25, C30/37, N32 or 4000 psi.
    nullable: true
    required: false
    metadata: {kind: grade}
  steel:
    title: Steel
    description: >-
      Such as Fe500D, B500B, D500N or Grade 60. Fe250 is plain bar.
    nullable: true
    required: false
    metadata: {kind: grade}
  cover_mm:
    title: Cover
    description: >-
      Nominal cover, to the outermost steel.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 10, max_value: 150}
    metadata: {kind: length}
  link_dia_mm:
    title: Link dia
    description: >-
      The size of the links. Blank takes it from the member's link rows.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 0, max_value: 32}
    metadata: {kind: dia}
  width_mm:
    title: Width
    description: >-
      The width of the section.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 50, max_value: 100000}
    metadata: {kind: length}
  depth_mm:
    title: Depth
    description: >-
      The overall depth of the section.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 50, max_value: 20000}
    metadata: {kind: length}
  effective_depth_mm:
    title: Effective depth
    description: >-
      Blank derives it from depth, cover and bar size.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: 30, max_value: 20000}
    metadata: {kind: length}
  spans_mm:
    title: Clear spans
    description: >-
      Such as 6000; 5000. For a column, the clear heights. For a pad footing, its two projections from the column
      faces.
    nullable: true
    required: false
    checks:
      items_in_range: {min_value: 100, max_value: 100000}
    metadata: {kind: lengths}
  supports_mm:
    title: Support widths
    description: >-
      One more than the spans, such as 300; 400; 300, and 0 at a free end. For a column, the joint depths.
    nullable: true
    required: false
    checks:
      items_in_range: {min_value: 0, max_value: 20000}
    metadata: {kind: lengths}
  ends:
    title: Ends
    description: >-
      The first and the last end.
    nullable: true
    required: false
    checks:
      isin: [simple; simple, simple; fixed, simple; free, fixed; simple, fixed; fixed, fixed; free, free; simple, free; fixed, free; free]
    metadata: {kind: choice}
  ductile:
    title: Ductile
    description: >-
      Yes where the member is part of a seismic lateral system. Blank means no.
    nullable: true
    required: false
    checks:
      isin: ["yes", "no"]
    metadata: {kind: choice}
  lightweight:
    title: Lightweight
    description: >-
      Yes for lightweight concrete. Blank means no.
    nullable: true
    required: false
    checks:
      isin: ["yes", "no"]
    metadata: {kind: choice}
  direction:
    title: Direction
    description: >-
      For a two-way member, give a row to each direction, with its own spans, supports and ends.
    nullable: true
    required: false
    metadata: {kind: text}
checks:
  - column: member
    options:
      check_name: is_given
      error: no_member_name
      metadata: {status: not_checked, when: [read]}
  - column: supports_mm
    others: [spans_mm]
    options:
      check_name: lists_one_more_than
      error: supports_against_spans
      metadata: {status: not_checked, when: [laid_over], kept: true}
  - column: ends
    others: [spans_mm]
    options:
      check_name: holds_a_cantilever_up
      error: cantilever_called_simple
      metadata: {status: warning, when: [laid_over]}
