# The words for a bar and its member. A phrase matches whole words; * stands for any ending.
# Within `roles` and `types`, the first entry that matches wins.

roles:
  link: [stirrup*, ring, rings, tie, ties, link, links, hoop, hoops, helical, spiral, spirals, binder*, strp, strps,
    ligature*, shear reinf*, estribo*, fleje*, zuncho*, cerco*]
  spacer: [chair, chairs, spacer*, pin, pins, separador*, silleta*]
  dowel: [dowel*, starter*, espera*, arranque*]
  side: [sfr, s f r, side face, sideface, skin, side bar*, side rod*, side reinf*, face bar*, face rod*, face thr*, piel]
  distribution: [distribut*, dist, temperature, secondary, distribucion, temperatura, reparticion]
  both: [top and bot*, top bot*, bottom and top, bot and top, bottom top, bot top, t and b]
  bottom: [bottom*, botm, btm, bot, bott, sagging, crank*, bent up, bentup, inferior*]
  top: [top, hanger*, hogging, superior*]
  vertical: [vert*]
  main: [main, longitudinal*, transverse, along, parallel, mat, mesh, jali, principal*, long bar*, long span, long side,
    longer, short bar*, short span, short side, shorter, x dir*, y dir*]
# Horizontal bars are distribution steel, unless another word says more.
horizontal: [horizontal*]
# So are these side bars.
middle: [middle rod*, middle bar*]
# These name a member, though they hold a role's word.
not_roles: [ring beam*, tie beam*, link beam*, secondary beam*, main beam*, link slab*, main slab*, top floor, top level,
  top lvl, top storey, top slab, top deck, top chord, bottom floor, bottom level, bottom lvl, bottom storey, bottom slab,
  bottom deck, bottom chord]
# After these, "top of" and "bottom of" name a level that a bar runs from or to, and not the face that it lies in.
before_a_level: [from, to, upto, till, until, above, below, beyond, between]
not_before_a_level: [close to, near to, next to, adjacent to, parallel to, tied to, fixed to]
# After these, a role's word is that of another bar.
before_another_bar: [for, to, of, with, "on", over, between, across, around, behind, inside, outside]
# These are top bars, though they name the links.
holders: [stirrup hold*, stirrups hold*, ring hold*, stirrup support*, to hold stirrup*, to hold the stirrup*]
# Headings within a member.
parts_of_a_member: [left support, right support, at support, at supports, mid span, midspan, at span, left end, right end,
  end zone*, mid zone, middle zone, confining zone*, first layer, second layer]
# A row that bills laps, and no bar of its own.
laps_only: [overlap*, ol, o l, lapping, laps only, for lap*, add lap*, extra for lap*]
curtailed: [extra, exta, curtail*, additional, add, addl, cut bar*, cut off, cutoff, ext, baston*]
through: [through*, thru, thro, continuous, cont, full length, main, straight, corrid*]
# Where a bar lies that does not run the whole member.
at_an_end: [edge, edges, end, ends, discontinuous, exterior, outer, corner, corners, l bar*, l rod*, l type, l shape*]
to_one_side: [left, right, lhs, rhs]
on_the_left: [left, lhs]
on_the_right: [right, rhs]
one_span: [single span, one span, simply supported]
# The bar's length is not the usual one.
departs: [c c of, c c span, c c length, centre to centre, center to center, centre line, center line, face to face,
  clear span only, one end, other end, one side, other side]
unstaggered: [not staggered, unstaggered, no stagger*, without stagger*, same place, same section, same level, same location,
  same point, one place, one section]
inside: [mid, middle, midspan, centre, center, central, intermediate, interior, inner, over]
at_a_support: [support, supports]
# The zone of a row of links.
end_zone: [support, supports, end, ends, confin*, near column*, near face*, hinge*, both sides, left, right, l 0]
middle_zone: [mid, middle, midspan, centre, center, central, rest, remaining, balance, elsewhere]
each_face: [both face*, both side*, each face, each side, e f, ef, two faces, double layer, both layers]
longer: [longer, long bar*, long rod*, long dowel*, long starter*, long vert*]
shorter: [shorter, short bar*, short rod*, short dowel*, short starter*, short vert*]
cross_tie: [cross tie*, crosstie*, cross link*, single leg*, one leg*, open tie*, open link*, c tie*, c link*,
  s tie*, s link*]
hoop: [hoop, hoops, circumferential]
ring: [ring, rings]
cranked: [crank*, bent up, bentup]
not_cranked: [not, "no", non, without, between, straight]

types:
  beam: [beam, beams, lintel*, girder*, coping, viga*, trabe*, dintel*]
  footing: [footing*, foundation*, raft, pilecap*, ftg, zapata*, cimentacion*]
  slab: [slab, slabs, chajja*, chhajja*, chaja, sunshade*, balcony, stair*, landing*, loft, losa*, escalera*]
  other: [cap, caps]
  column: [column, columns, col, pedestal*, pier, piers, pile, piles, mullion*, columna*, pilar*, pilote*]
  wall: [wall, walls, shearwall*, pardi, muro*]
cantilever_slab: [chajja*, chhajja*, chaja, sunshade*, sun shade*, weather shade*, balcony, canopy, cantilever*, canti, cant,
  voladizo*]
# Its width is its projection.
sunshade: [chajja*, chhajja*, chaja, sunshade*, sun shade*, weather shade*]
may_overhang: [cantil*, cantel*, cantl*, canti, cant, bracket*, corbel*, overhang*, over hang*, projection*,
  projected, projecting, cornice*, loft*, shade, shades, chajja*, chhajja*, sunshade*, balcon*, canopy, porch, fin, fins]
# A footing whose column is not at its centre.
off_centre: [combined, eccentric, strap, strip, boundary, cf 0, ef 0]
# Members that may carry no load to speak of.
minor: [lintel*, coping*, band, bands, sill, sills, mullion*, stiffener*, transom*, patli, dintel*]
pedestal: [pedestal*]
circular: [circular, round, circulares]
# Which part of a column's height is meant.
at_the_foot: [footing*, foundation*, pedestal*, raft, pile cap*, pilecap*, ftg, substructure, below plinth, upto plinth,
  up to plinth, to plinth, below ground, neck, stub]
in_a_storey: [floor*, storey*, story, level 0, gf, ff, sf, tf, g f, f f, s f, t f, upper, typical, above plinth,
  superstructure, lift 0]
at_the_roof: [roof, terrace, top floor, top storey, last floor, head room, headroom, cabin, parapet]

forms:
  raft: [raft beam*, raft slab*, raft rib*, mat slab*, strap beam*, foundation beam*, foundation slab*, footing beam*]
  pile cap: [pile cap*, pilecap*, pc 0]
  pile: [pile, piles]
  tank: [tank*, reservoir*, silo*, sump*, digester*, clarifier*, oht, ugt]
  retaining: [retaining, basement, abutment*, wing wall*, return wall*, stem, parapet*]

directions:
  X: [x dir*, x axis, x way, x bar*, along x, dir x, direction x, parallel to x, x x, lx]
  Y: [y dir*, y axis, y way, y bar*, along y, dir y, direction y, parallel to y, y y, ly]
  short: [short span, short side, short dir*, short way, short bar*, shorter span, shorter side, shorter dir*,
    shortest span, shortest dir*, along width, along the width, along breadth, along the breadth, width wise, widthwise,
    parallel to b, transverse]
  long: [long span, long side, long dir*, long way, long bar*, longer span, longer side, longer dir*, longest span,
    longest dir*, along length, along the length, length wise, lengthwise, parallel to l]
# Alone in a cell under Direction, or last in a description, these are enough.
bare_directions: {x: X, "y": Y, short: short, shorter: short, long: long, longer: long, longitudinal: long}

curtains:
  one: [inner, inside, internal, near, nf, n f, earth, soil, back, rear, water, liquid, tension, heel]
  other: [outer, outside, external, far, ff, f f, front, exposed, air, compression, toe]
loaded_face: [earth, soil, water, liquid, tension, heel]

steel: [bar, bars, rod, rods, rebar*, reinf*, r f, steel, tmt, tor, hysd, varilla*, barra*, acero, refuerzo*]
# What other trades are measured in.
units_of_work: [sqm, sq m, sft, sq ft, cum, cu m, cft, each, bag, bags, job, ls, l s, lot, ltr, litre*, point*]
# What goods are counted in, in a priced list's column of units.
units_of_goods: [nos, "no", set, sets, pair, pairs, unit, units, rmt, rm, mtr]
not_steel: [pipe, pipes, pvc, cpvc, upvc, hdpe, plumbing, conduit*, bolt, bolts, cable*, duct, ducts, tube*, drain*, wire,
  wires, square bar*, square rod*, sq bar*, flat bar*, ms flat*, angle iron, ms angle*, plaster*, railing*, grill*]

# The heading of a measurement book's steel item, unless one of `without` or `not_steel` comes first.
reinforcement_item: [reinforcement, reinforcing, reinf, rebar*, tmt, hysd, tor, steel bar*, steel for r c c, steel for rcc,
  steel in rcc, steel work, acero de refuerzo]
without: [excl*, without, except, but not, not includ*]

# Words over a table that show it to be a bar schedule, a design calculation, or some other list.
of_a_schedule: [bbs, b b s, bending, cutting, cut length, cutlength, despiece, corte]
of_design: [mu, pu, vu, ast, asc, knm, kn, moment, pt]
titles_of_other_lists:
  a ledger or an order: [purchase*, indent, requisition, challan*, invoice, receipt*, received, reconciliation, stock statement,
    stock register, stock position, order list]
  a record of tests: [rolling margin, test report*, test register, test result*, test certificate*, tensile test*]
  a list of other goods: [coupler register, list of couplers, tree, trees, truss*]
headers_of_other_lists:
  a ledger or an order: [challan*, invoice, supplier, vendor, vehicle, truck, received, opening, closing, bundles, per bundle]
  a record of tests: [yield, elongation, sample, samples, heat no, uts, rolling margin]

# The signatures and page number under a table.
footers: [prepared by, checked by, approved by, verified by, drawn by, signature, page, elaborado por, revisado por, pagina]

# A total's label that holds no other word covers the whole table.
of_any_total: [total, totals, weight, wt, length, steel, reinforcement, qty, quantity, of, in, the, as, per, dia, wise, kg,
  kgs, mt, m, mtr, rmt, tonne, tonnes, ton, tons, required, bar, bars, sum, say]

# Words that a misspelling is corrected to, and real words that merely look like them.
often_misspelt: [stirrup, stirrups, bottom, vertical, distribution, column, columns, footing, footings, starter, chair]
spelt_right: [shorter, string, strip, strips, startup, chain, stair, stairs, button, cotton, volume, vertices, roofing,
  floating, testing, quarter, charter, started]

ends:
  simple: [simple, simply, pinned, pin, hinged, ss]
  fixed: [fixed, continuous]
  free: [free]

# Other spellings of the choices in `schemas/`.
choices:
  splice: {lapped: lap, laps: lap, overlap: lap, mechanical: coupler, couplers: coupler, coupled: coupler, welded: weld,
    welds: weld}
  stress: {tensile: tension, flexural tension: tension, compressive: compression, direct: direct tension}
  coating: {uncoated: none, "no": none, black: none, epoxy coated: epoxy, fbe: epoxy, galvanized: galvanised,
    zinc: galvanised}
  precaution: {"no": none, spirals: spiral, close stirrups: close links, close ties: close links}
  ductile: &yes_no {"y": "yes", "true": "yes", "1": "yes", "n": "no", "false": "no", "0": "no"}
  lightweight: *yes_no
