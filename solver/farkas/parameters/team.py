"""A search on several threads."""

SOLITARY_WORK = 3e7  # A search that takes less is done before a helper could have set itself up.
# A message is read after this much work, plus this share of the work so far. Counted work only roughly follows the
# clock, so with less the threads wait for each other; with more, one that has run out of nodes waits longer for more.
LAG_WORK = 4e7
LAG_SHARE = 0.01
MEETINGS_PER_LAG = 3
SLOW_WORK = 2  # A unit of separation or of the clause search takes about this many of the simplex's time.
NAP_SECONDS = 0.0005  # Between looks at a thread that is behind.
# A thread with fewer open nodes than this, and than half of its neighbour's, is given up to so many to even them out.
FEW_NODES = 256
MOST_GIVEN = 256
# If its lowest bound is above its neighbour's by this share of the gap, it is given this many good nodes.
POOR_SHARE = 0.2
GOOD_NODES = 16
TOLD_LENGTH = 30  # A longer conflict seldom deduces anything in another part of the tree.
