cimport cython
from libc.stdint cimport int64_t
from farkas.model.constants cimport NONE

cdef double PADDING_ENTRIES, PADDING_SHARE
cdef int MAX_PANEL_WIDTH

@cython.final
cdef class Supernodes:
    cdef readonly int size, panels
    cdef readonly int[::1] order, place, height, panel_of, first, rows
    cdef readonly int64_t[::1] row_start, value_start
    cdef int[::1] start, index, parent, link, descendants

    @cython.locals(i=int, j=int, p=int, above=int)
    cdef void find_tree(self) noexcept nogil
    @cython.locals(j=int, last_root=int, renumbered="int[::1]")
    cdef postorder(self)
    @cython.locals(i=int, j=int, p=int)
    cdef void count_columns(self, int[::1] last_entry, int[::1] last_leaf) noexcept nogil
    cdef int root_of(self, int j) noexcept nogil
    @cython.locals(j=int, panel=int, width=int64_t, height=int64_t)
    cdef void group_columns(self) noexcept nogil
    @cython.locals(i=int, j=int, p=int)
    cdef void list_rows(self, int64_t[::1] end) noexcept nogil
