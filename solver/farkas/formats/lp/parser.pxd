cimport cython
from libc.math cimport INFINITY

from farkas.formats.common.draft cimport NAMESAKE, Catalog, Draft, is_given
from farkas.formats.common.scanner cimport (
    AT_LEAST, AT_MOST, END_OF_TEXT, EQUAL, NAME, NUMBER, OTHER, SIGN, TIMES, Keywords, LpTokens, is_blank,
)
from farkas.model.constants cimport NONE

cdef enum:
    MINIMIZE, MAXIMIZE, SUBJECT_TO, BOUNDS, GENERAL, BINARY, UNSUPPORTED, END, FREE_WORD, INFINITY_WORD, NAN_WORD

@cython.final
cdef class LpParser:
    cdef readonly LpTokens tokens
    cdef readonly Draft draft
    cdef readonly bint maximize, ended
    cdef readonly int columns_in_sums, freed_below, borrowing_row
    cdef bint indents_names
    cdef int section, heading_line
    cdef long heading_start
    cdef double value

    @cython.locals(heading=int)
    cdef int read_sections(self) except -1 nogil
    cdef int expected(self, str what) except -1 with gil
    cdef int word(self) noexcept nogil
    @cython.locals(heading=int, end=long, follower=int, declared=bint)
    cdef int heading(self) noexcept nogil
    @cython.locals(at=long, at_margin=bint)
    cdef bint heads_list(self, int heading) noexcept nogil
    @cython.locals(end=long)
    cdef int enter(self, int heading) except -1 nogil
    @cython.locals(end=long, heading=int)
    cdef int read_objective(self) except -1 nogil
    @cython.locals(row=int, relation=int, line=int, is_sum=bint)
    cdef int read_constraint(self) except -1 nogil
    cdef bint starts_statement(self) noexcept nogil
    cdef bint follows_blank(self) noexcept nogil
    @cython.locals(end=long, row=int, kind=int)
    cdef int declare_row(self) except -1 nogil
    @cython.locals(start=long, line=int, relation=int, limit=double, after=long, after_line=int)
    cdef int read_leading_limit(self, int row) except -2 nogil
    cdef int read_sum(self, int row) except -1 nogil
    @cython.locals(coefficient=double, line=int, column=int)
    cdef int read_term(self, int row) except -1 nogil
    cdef bint is_at(self, int symbol) noexcept nogil
    @cython.locals(coefficient=double, line=int, column=int, first=long, k=long)
    cdef int read_brackets(self, double sign) except -1 nogil
    @cython.locals(start=long, line=int)
    cdef int read_factor(self, int column) except -1 nogil
    cdef int read_two(self) except -1 nogil
    @cython.locals(at=long, depth=int)
    cdef void leave_out_bracket(self) noexcept nogil
    cdef bint multiplies(self) noexcept nogil
    @cython.locals(column=int)
    cdef int read_variable(self) except -1 nogil
    @cython.locals(sign=double)
    cdef bint read_value(self) noexcept nogil
    @cython.locals(relation=int, line=int)
    cdef int read_limit(self, Catalog catalog, int entry, int leading) except -1 nogil
    @cython.locals(column=int, relation=int, limit=double, line=int)
    cdef int read_bound(self) except -1 nogil
    cdef int set_free(self, int column, int line) except -1 nogil
    @cython.locals(column=int)
    cdef int read_integer(self) except -1 nogil

cdef bint is_relation(int kind) noexcept nogil
cdef int mirrored(int relation) noexcept nogil
cdef int impose(Catalog catalog, int entry, int relation, double limit, int line) except -1 nogil
