"""A search on several threads."""

SOLITARY_WORK = 3e7  # A search that takes less is done before a helper could have set itself up.
# A message is read after this much work, plus this share of the work so far. Counted work only roughly follows the
# clock, so with less the threads wait for each other; with more, one that has run out of nodes waits longer for more.
LAG_WORK = 4e7
LAG_SHARE = 0.01
MEETINGS_PER_LAG = 3
NAP_SECONDS = 0.0005  # Between looks at a thread that is behind.
# A thread is given nodes, so many at a time, when it has fewer than this many open,
GIVEN_NODES = 16
FEW_NODES = 32
# or when its lowest bound is above its neighbour's by this share of the gap.
POOR_SHARE = 0.2
