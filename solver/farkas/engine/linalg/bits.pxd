ctypedef unsigned long long Word

cdef extern from * nogil:
    """
    #define farkas_bit(place) (1ULL << ((place) & 63))
    #define farkas_highest_bit(word) (63 - __builtin_clzll(word))
    """
    Word bit "farkas_bit" (long place)
    int lowest_bit "__builtin_ctzll" (Word word)
    int highest_bit "farkas_highest_bit" (Word word)
