# The headers of a waiver table, without punctuation. A phrase is the whole header; * stands for any letters.
# The first entry that matches wins.
expiry: ["*expir*", "*valid until*", "*valid till*", "*valid to", "*valid to date", "*valid up to*", "*valid upto*",
  "*valid through*", "*valid thru*", validity, validity date, validity end*, until, until date, till, till date, end date,
  ends, ends on, lapses*, last day, last date, exp, exp date, exp dt, good until, vencimiento, caducidad]
rule: [rule, rules, rule name, rule id, check]
member: [member, members, member name, member mark, member no, member id, member ref*, element,
  beam mark, beam no, column mark, column no, element mark, element id]
mark: [mark, marks, mark no*, mark number, mark id, mark ref*, bar, bar mark*, barmark, bar no, bar number, bar id, bar ref*,
  bar label, bar description, mk, mk no, bar mk, label, rebar, rebar mark*, rebar no, rebar id,
  reinforcement mark, schedule mark]
reason: [reason, reasons, reason for*, justification]
approver: [approver, approver name, approved by, accepted by, authorised by, authorized by, signed by]
provided: [provided, provided value, provided length, value provided, length provided, as provided, actual, actual value,
  actual length, accepted value, accepted length, prov]
required: [required, required value, required length, value required, length required, reqd, req, needed]
status: [status, "* status", status of*, state, severity, decision]
file: [file, files, file name, filename, workbook, schedule, schedule file, schedule name]
