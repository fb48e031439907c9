cimport cython
from libc.math cimport INFINITY

from farkas.formats.common.draft cimport Draft, is_given
from farkas.formats.common.scanner cimport Keywords, MpsFields
from farkas.model.constants cimport NONE

cdef enum:
    NAME_LINE, OBJSENSE, OBJNAME, ROWS, COLUMNS, RHS, RANGES, BOUNDS, QUADRATIC, UNSUPPORTED, ENDATA
    MINIMIZE, MAXIMIZE, MARKER, INTORG, INTEND, SOS_MARKER, INFINITY_WORD
    LO, UP, FX, LI, UI, FR, MI, PL, BV, SEMI_CONTINUOUS

@cython.final
cdef class MpsParser:
    cdef readonly MpsFields fields
    cdef readonly Draft draft
    cdef readonly str name, sense, quadratic_heading
    cdef readonly int objective, listed_columns, scattered_line, later_set_line, quadratic_line
    cdef readonly long header_end
    cdef readonly double[::1] rhs, span
    cdef bytes objective_name
    cdef bint fixed, in_marker, in_later_set
    cdef int section, column
    cdef long set_start, set_length

    @cython.locals(heading=int)
    cdef int read_lines(self) except -1 nogil
    cdef int fail(self, str cause, int field) except -1 with gil
    cdef str word(self, int field)
    @cython.locals(heading=int, at_margin=bint, is_new=bint)
    cdef int heading(self) noexcept nogil
    cdef int enter(self, int heading) except -1 with gil
    cdef int enter_quadratic(self) except -1
    cdef int read_setting(self, int field) except -1 with gil
    cdef int close_rows(self) except -1
    cdef int read_data(self) except -1 nogil
    @cython.locals(kind=int, row=int)
    cdef int read_row(self) except -1 nogil
    @cython.locals(first=int, last=int, field=int, row=int, value=double)
    cdef int read_column(self) except -1 nogil
    @cython.locals(column=int)
    cdef int select_column(self) except -1 nogil
    @cython.locals(column=int, field=int)
    cdef int read_products(self) except -1 nogil
    cdef int read_marker(self) except -1 nogil
    @cython.locals(first=int, field=int, row=int, value=double)
    cdef int read_row_values(self) except -1 nogil
    @cython.locals(kind=int)
    cdef int set_rhs(self, int row, double value, int field) except -1 nogil
    cdef bint is_new(self, double old, double new, int field) except -1 nogil
    @cython.locals(kind=int, field=int, column=int, has_value=bint)
    cdef int read_bound(self) except -1 nogil
    cdef int bound_column_field(self, int kind) except -1 nogil
    @cython.locals(sets_lower=bint, sets_upper=bint, repeats=bint, lower=double, upper=double)
    cdef int apply_bound(self, int kind, int column, double value) except -1 nogil
    @cython.locals(start=long, end=long)
    cdef void select_set(self, bint named, int field) noexcept nogil
    @cython.locals(field=int)
    cdef void drop_comment(self, int first) noexcept nogil
    cdef int find_row(self, int field) noexcept nogil
    cdef int find_column(self, int field) noexcept nogil
    cdef int column_in(self, int field) except -1 nogil
    @cython.locals(row=int)
    cdef int row_in(self, int field) except -1 nogil
    @cython.locals(at=long, sign=double)
    cdef double value_in(self, int field) except? -1 nogil
