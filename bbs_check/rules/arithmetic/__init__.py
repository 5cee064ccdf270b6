"""The rules on a schedule's own sums, since it is also a bill."""

from bbs_check.rules.arithmetic.cut_length import cut_length
from bbs_check.rules.arithmetic.grand_total import grand_total
from bbs_check.rules.arithmetic.row_totals import bar_count, total_length, weight
from bbs_check.rules.arithmetic.stated_table import stated_table
from bbs_check.rules.arithmetic.stock_length import stock_length

RULES = (cut_length, bar_count, total_length, weight, grand_total, stock_length, stated_table)
