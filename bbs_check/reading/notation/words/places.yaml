# What a bar's words say of where it lies. A phrase matches whole words; * stands for any ending.

# A support is named by one of these, with a word before it that says which.
supports: [support*, supp, column*, col, beam, beams, wall, walls, edge, edges, end, ends, joint*, junction*, bearing*]
inner: [mid, middle, centre, center, central, intermediate, interior, internal, inner, continuous, cont, common]
outer: [end, outer, exterior, external, edge, corner, discontinuous, l type, l shape*, l bar*, l rod*]
# These name a span, and so say nothing of which support is meant.
one_span: [end span*, outer span*, inner span*, interior span*, internal span*, exterior span*, external span*, first span,
  second span, last span, next span*, each span, every span, end bay*, in span 0, span 0]
spans: [all spans, both spans]
# These hold a word for a place, but name none.
not_places: [continuous beam*, continuous slab*, inner layer*, outer layer*, middle layer*, inner face, outer face,
  inner row, outer row]
discontinuous: [non continuous, non cont, dis continuous, dis cont, discont]
midspan: [mid span*, midspan*, middle span*, centre span*, center span*, middle of span, middle of the span, centre of span,
  center of span, centre of the span, in span, in the span, at span]
some_support: [support*, supp, left, right, lhs, rhs]
# A word beside one of these may be its opposite, or only one of several.
negations: [not, "no", except, excluding, away, without, between, other than]
conjunctions: [and, or, also, plus]
# The bar's length is not the usual one.
departs: [c c of, c c span, c c length, centre to centre, center to center, centre line, center line, face to face,
  at column face, at support face, up to face, clear span only, one end, other end, one side, other side]
laps: [lap, laps, lapped, lapping, overlap*, splice*, coupler*, weld, welds, welded, stagger*]

# Words that say nothing of a place. With those above, and those for roles, types and directions, they are all the
# words that we understand.
neutral: [a, an, the, of, at, in, "on", over, for, to, with, near, each, both, all, every, per, as, nos, "no", number, dia, mm,
  cm, ft, inch*, thk, thick, size, sq, layer*, first, second, third, st, nd, rd, th, row, type, mark, set, grid*, gride,
  line, span*, clear, length, long, way*, direction*, face, rcc, r c c, bent, leg, legs, hook*, shape*, tension,
  compression, positive, negative, ve, anchor*, drg, drawing*, tor, fe, spacing, c c, typ, ditto, do, shear, height, cover]
storeys: [ground, first, second, third, fourth, fifth, sixth, seventh, eighth, ninth, tenth, lvl, level, slab, plinth, above,
  from, upto, up, zone, lap]
