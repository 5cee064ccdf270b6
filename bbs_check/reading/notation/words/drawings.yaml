# The words on consultants' drawings. A phrase matches whole words; * stands for any ending, and 0 for any number.

# Headings of a table's columns. The first entry that matches wins.
columns:
  remarks: [remark*, note, notes, comment*]
  link: [stirrup*, stirr*, strp*, ring, rings, link, links, tie, ties, shear, lateral*, hoop*]
  side: [sfr, s f r, side, skin, face]
  top: [top, hanger*, anchor bar*]
  bottom: [bottom, bott, bot, btm, botm]
  level: [level, lvl, floor*, storey, from]
  steel: [reinf*, steel, bar, bars, rebar*, vert*, main, mesh, along, short, long, dir*]
  size: [size, sizes, section, dimension*, width, breadth, depth, b, d, w]
left: [left, lhs, l h s, l, start]
right: [right, rhs, r h s, r]
middle: [m, mid, middle, midspan, span, centre, center, central, rest, remaining, balance, elsewhere, other]
support: [support, supports, supp, sup, end, ends, upto, up to, near, confin*, cont, continuous end, discont*, l 0]
extra: [extra, ex, ext, curtail*, curt, cut, additional, addl, add]
straight: [straight, str, st, through*, thru, th, continuous, full, regular, anchor, hanger]
bent_up: [bent, bentup, crank*]
width: [b, w, width, breadth]
depth: [d, depth]
diameter: [dia, diameter, size]
spacing: [spac*, c c, pitch]
legs: [leg, legs, legged]
number: ["no", nos, number, qty]
layer: [layer*, row, rows, tier, 0 st, 0 nd, first, second]
long_way: [long*, along l, along length, parallel to l, l]
short_way: [short*, along b, along width, along breadth, parallel to b, b]
deleted: [deleted, omitted, cancelled, not used, void]
not_of_the_footing: [pcc, p c c, column, col, pedestal, dowel*, starter*, excavation]

# Words beside a call-out.
at_the_side: [sfr, s f r, side, skin, e f, ef, each face]
one_face: [e f, ef, each face, each side, one face, per face]
in_all: [total, in all]
in_neither_face: [fork, u bar*, crank*, bent up, diagonal*, hairpin*, suspender*]
not_of_the_beam: [spacer*, pin, pins, chair*, col, column, dowel*, starter*, slab]

# A note that names one of these is for such members only.
kinds:
  tank: [tank*, sump*, liquid, water, oht, ugt, stp, reservoir*, pool]
  lintel: [lintel*, coping*, chajja*]
  plinth: [plinth beam*, grade beam*, ground beam*, tie beam*, pb 0, gb 0, tb 0]
  stair: [stair*]
  retaining: [retaining]
  pedestal: [pedestal*]
  girder: [girder*]
  lift: [lift]
  pile cap: [pile cap*, pilecap*]
  pile: [pile, piles]
  flat slab: [flat slab*]
  grade slab: [grade slab*, slab on grade]
  joint: [joint*, junction*]
  post-tensioned: [pt, post tension*, prestress*]
# These make a note one of several alternatives, and no contradiction of the others.
conditions: [above, below, upto, up to, width, having, dia, floor*, level, lvl, face, faces, top, bottom, side, sides, earth,
  soil, exposed, internal, external, contact, basement, substructure, "0 0"]
fallback: [other, others, otherwise, uno, u n o, except, rest, remaining, generally]
least: [minimum, min, not less, at least, not be less]
not_structural: [pcc, p c c, plain, lean, blinding, levelling, leveling, screed, grout*, mortar, curing, bolt*, mix design,
  block*, paver*, flooring, filling, bed, bedding, brick*, conduit*, pipe*, manhole*, soling, plum]

levels:
  footing: [footing*, foundation*, fdn]
  basement: [basement]
  plinth: [plinth, grade beam*, ground beam*]
  stilt: [stilt]
  podium: [podium]
  mezzanine: [mezz*]
  roof: [terrace, roof]
