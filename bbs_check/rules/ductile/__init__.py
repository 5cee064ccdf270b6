"""The rules for members of a seismic lateral system."""

from bbs_check.rules.ductile.hinges import hinge_lap
from bbs_check.rules.ductile.joints import joint_anchorage
from bbs_check.rules.ductile.lap_links import lap_links

RULES = (joint_anchorage, hinge_lap, lap_links)
