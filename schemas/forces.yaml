# Factored forces along a member, joined by straight lines.
# `title` is the template's header, `description` its note, and `metadata.kind` says how a cell is parsed.
schema_type: dataframe
name: Forces
columns:
  member:
    title: Member
    description: >-
      The member's name, the same on every sheet. On the Bars sheet a blank repeats the one above.
    nullable: true
    required: false
    metadata: {kind: text}
  position_mm:
    title: Position
    description: >-
      Measured like a bar's Start. Give a position twice for an envelope.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -20000, max_value: 1000000}
    metadata: {kind: length}
  moment_knm:
    title: Moment
    description: >-
      Factored, in kN m, sagging positive.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -1000000, max_value: 1000000}
    metadata: {kind: number}
  shear_kn:
    title: Shear
    description: >-
      Factored, in kN.
    nullable: true
    required: false
    dtype: float64
    checks:
      in_range: {min_value: -1000000, max_value: 1000000}
    metadata: {kind: number}
  direction:
    title: Direction
    description: >-
      For a two-way member, the direction of the bars that carry these forces.
    nullable: true
    required: false
    metadata: {kind: text}
