cimport cython
from libc.stdlib cimport strtod

from farkas.model.constants cimport NONE

cdef enum:
    END_OF_TEXT, NUMBER, NAME, SIGN, AT_MOST, AT_LEAST, EQUAL, TIMES, OTHER

cdef enum:
    MAX_FIELDS = 16
    MAX_DIGITS = 800

@cython.final
cdef class Keywords:
    cdef short[:, ::1] following
    cdef short[::1] meaning

cdef class Scanner:
    cdef readonly bytes source
    cdef readonly int line
    cdef const unsigned char[::1] text
    cdef const unsigned char[::1] in_name
    cdef const double[::1] powers
    cdef unsigned char[::1] digits
    cdef Keywords keywords
    cdef double number
    cdef long keyword_end

    @cython.final
    cdef long skip_blanks(self, long at) noexcept nogil
    @cython.final
    cdef long line_end(self, long at) noexcept nogil
    @cython.final
    @cython.locals(state=int, found=int, letter=int)
    cdef int keyword_at(self, long at) noexcept nogil
    @cython.final
    @cython.locals(end=long, mantissa=cython.longlong, significant=long, point=long, exponent=long, letter=int)
    cdef long scan_number(self, long start, bint fortran) noexcept nogil
    @cython.final
    @cython.locals(at=long, size=long, letter=int)
    cdef long scan_exponent(self, long start, bint fortran) noexcept nogil
    @cython.final
    @cython.locals(count=long, at=long, place=long, digits=cython.p_char, nearest=double)
    cdef double nearest_float(self, long start, long end, long exponent) noexcept nogil

@cython.final
cdef class LpTokens(Scanner):
    cdef readonly long start, end
    cdef int kind
    cdef bint starts_line, balanced, hyphens
    cdef readonly bint met_hyphen

    @cython.locals(at=long, letter=int)
    cdef void advance(self) noexcept nogil
    cdef bint groups_digits(self) noexcept nogil
    @cython.locals(at=long, comma=bint, arithmetic=bint)
    cdef bint opens_name(self) noexcept nogil
    cdef void return_to(self, long start, int line) noexcept nogil
    @cython.locals(letter=int, second=int)
    cdef void scan_symbol(self) noexcept nogil
    @cython.locals(depth=long, letter=int)
    cdef long name_end(self, long at, bint label) noexcept nogil
    cdef long label_end(self) noexcept nogil
    cdef int letter_after(self, long at) noexcept nogil
    cdef bint line_has_relation(self) noexcept nogil

@cython.final
cdef class MpsFields(Scanner):
    cdef readonly long line_start
    cdef long[::1] start, end
    cdef long next_line_start, margin
    cdef int count

    @cython.locals(at=long, count=int)
    cdef bint advance(self) noexcept nogil
    @cython.locals(kept=int, k=int, column=long, at=long, previous=int, zone=int)
    cdef void join_fixed(self) noexcept nogil
    cdef int keyword(self, int field) noexcept nogil
    @cython.locals(at=long, sign=double)
    cdef bint is_number(self, int field) noexcept nogil

cdef bint is_digit(int letter) noexcept nogil
cdef bint is_blank(int letter) noexcept nogil
cdef int fixed_field(long column) noexcept nogil
