"""What to tell a student whose code an edit mends: the slip, and never the mended line."""

from enum import IntEnum
from typing import NamedTuple


class Rarity(IntEnum):
    """How soon an edit is tried. Where several would do, the commoner slip is the one named."""

    CLASSIC = 0
    COMMON = 1
    OCCASIONAL = 2
    RARE = 3
    FAR_FETCHED = 4  # there are so many of these that they wait their turn among the pairs


class Idea(NamedTuple):
    """A kind of slip. `words` follow "In line 4, ", with {} for the student's own code."""

    name: str
    rarity: Rarity
    words: str

    def rarer(self, steps: int = 1) -> "Idea":
        """Return this idea for a place where it is less likely."""
        return self._replace(rarity=Rarity(min(self.rarity + steps, Rarity.FAR_FETCHED)))


CLASSIC, COMMON, OCCASIONAL, RARE, FAR_FETCHED = Rarity

# fmt: off
# Matrices
STAR = Idea("* for @", CLASSIC, "{} multiplies entry by entry; a matrix product is `@`.")
AT = Idea("@ for *", OCCASIONAL, "{} is a matrix product, where entry by entry is meant.")
ADDED = Idea("added", OCCASIONAL, "{} adds two motions. One after the other is a product.")
ORDER = Idea("order of factors", CLASSIC,
    "{} has its factors in the wrong order. In a matrix product the order matters.")
CROSS_ORDER = Idea("cross product reversed", CLASSIC,
    "{} is the wrong way round. Exchanging the vectors of a cross product reverses it.")
TRANSPOSE_MISSING = Idea("transpose missing", COMMON,
    "{} is needed with rows and columns exchanged. For a rotation, that is its inverse.")
TRANSPOSE_EXTRA = Idea("extra transpose", COMMON, "the transpose in {} does not belong there.")
TRANSPOSE_MISPLACED = Idea("wrong factor inverted", COMMON,
    "{} inverts, or transposes, the wrong factor. Follow the frames from one factor to the next.")
TRANSPOSE_FOR_INVERSE = Idea("transpose for inverse", COMMON,
    "{} is a transpose, where an inverse is needed. Only for a rotation are the two the same.")
INVERSE_MISSING = Idea("inverse missing", OCCASIONAL,
    "{} leads the wrong way: its inverse is needed.")
INVERSE_EXTRA = Idea("extra inverse", COMMON, "{} inverts what is needed just as it is.")
PSEUDOINVERSE = Idea("inverse of a singular matrix", COMMON,
    "{} needs a square matrix of full rank, and does not always get one.")
RECIPROCALS = Idea("** -1 for the inverse", CLASSIC,
    "{} inverts each entry by itself, which does not invert a matrix.")
NEGATED_FOR_INVERSE = Idea("minus for the inverse", COMMON,
    "{} negates a matrix, which does not undo it. That takes its inverse.")
STACK_INDEX = Idea("stack indexed as one matrix", COMMON,
    "{} is indexed as one matrix, but it is a stack of them: its first index picks which.")
THIRD_FACTOR = Idea("three arguments to dot", CLASSIC,
    "{} multiplies only two matrices: its third argument is where to store the result.")
RESHAPED = Idea("reshape for transpose", COMMON,
    "{} keeps the numbers in their order, so it does not exchange rows and columns.")
COLUMN = Idea("column for a flat vector", OCCASIONAL,
    "{} has two dimensions, so arithmetic with a flat vector spreads into a matrix.")
IDENTITY = Idea("not the identity", CLASSIC,
    "{} is not the identity matrix, which is what is needed here: see `np.eye`.")
IDENTITY_SIZE = Idea("identity of the wrong size", COMMON,
    "{} is an identity matrix of the wrong size.")
SCALAR_FOR_MATRIX = Idea("number for a multiple of I", COMMON,
    "{} is a bare number, which NumPy applies to every entry of the matrix. It belongs on the "
    "diagonal only, as in a multiple of the identity.")
NOT_ZEROS = Idea("identity for zeros", OCCASIONAL, "{} has ones where there should be none.")
UNIT = Idea("not of unit length", CLASSIC,
    "{} is not brought to length one, and the formula holds for a unit vector only.")
HEIGHT_INCLUDED = Idea("height included", OCCASIONAL,
    "{} counts the height too, where only the distance seen from above is needed.")
UNIT_EXTRA = Idea("scaled to unit length", OCCASIONAL, "{} throws away a length that matters.")
ROW_FOR_COLUMN = Idea("row for column", CLASSIC,
    "{} has row and column exchanged. NumPy's order is `[row, column]`.")
STACKING = Idea("rows for columns", COMMON,
    "{} does not join its parts as you need: it matters which are rows, columns or flat.")
WRONG_AXIS = Idea("wrong `axis`", COMMON,
    "{} works along the wrong direction of the array: see its keyword `axis`.")
WRONG_PRODUCT = Idea("wrong kind of product", OCCASIONAL,
    "{} is the wrong kind of product. Should it give a number, a vector or a matrix?")

# Signs and arithmetic
SIGN = Idea("sign", COMMON, "{} has the wrong sign.")
SIGN_OF_TERM = Idea("sign", COMMON, "a term of {} has the wrong sign.")
DIFFERENCE = Idea("difference reversed", COMMON, "the difference {} is the wrong way round.")
QUOTIENT = Idea("fraction upside down", OCCASIONAL, "the fraction {} is upside down.")
TIMES_OR_DIVIDED = Idea("multiplied for divided", OCCASIONAL,
    "{} confuses multiplying with dividing.")
BRACKETS = Idea("brackets", COMMON,
    "{} is not grouped as you mean it. Python takes powers, then `*` and `/` from left to right, "
    "then `+` and `-`.")
CALL_BRACKETS = Idea("brackets of a call", OCCASIONAL,
    "the brackets of {} close in the wrong place, so it is applied to the wrong part.")
NESTING = Idea("steps in the wrong order", OCCASIONAL,
    "{} takes its two steps in the wrong order. Which should be done to each entry first?")
CARET = Idea("^ for **", CLASSIC, "the `^` in {} is no power. Python writes a power with `**`.")
FLOOR_DIVISION = Idea("// for /", CLASSIC, "the `//` in {} rounds down to a whole number.")
SQUARE_MISSING = Idea("square missing", OCCASIONAL, "{} lacks a square. Compare the terms' units.")
SQUARE_EXTRA = Idea("extra square", COMMON, "{} has a power that does not belong there.")
ROOT_MISSING = Idea("root missing", OCCASIONAL, "{} is still a square: its root was not taken.")
ROOT_EXTRA = Idea("extra root", COMMON, "{} takes a root that does not belong there.")
DOUBLED = Idea("factor of two", RARE, "{} is twice what it should be.")
HALVED = Idea("factor of two", RARE, "{} is half what it should be.")
HALF_ANGLE = Idea("half angle", COMMON, "{} is the whole angle, where half of it is needed.")
CONSTANT = Idea("wrong number", RARE, "the number {} is wrong.")
ENTRY = Idea("wrong entry", RARE, "{} is not the entry that belongs there.")
TERM_EXTRA = Idea("extra term", RARE, "{} does not belong there.")
TERM_MISSING = Idea("term missing", FAR_FETCHED, "something is left out of {}: it lacks a term.")
ANGLES_NOT_ADDED = Idea("angles not added", OCCASIONAL,
    "{} takes one angle alone, where another has to be added to it.")
FACTOR_MISSING = Idea("factor missing", FAR_FETCHED,
    "something is left out of {}: it lacks a factor or a divisor.")
MATRIX_MISSING = Idea("matrix missing", FAR_FETCHED,
    "{} still has to be multiplied by a matrix. Which frame is it in, and which is needed?")
ABS_MISSING = Idea("no absolute value", COMMON, "{} can be negative, and only its size matters.")
ABS_EXTRA = Idea("sign dropped", COMMON, "{} throws away a sign that matters.")

# Angles
ARCTAN = Idea("arctan's quadrant", CLASSIC,
    "{} cannot tell opposite quadrants apart, since a ratio loses both signs: see `arctan2`.")
ARCTAN2_ORDER = Idea("arctan2's arguments swapped", CLASSIC,
    "{} has its arguments the wrong way round. The sine, or y, comes first.")
SINE_FOR_COSINE = Idea("sine and cosine swapped", COMMON, "{} confuses sine and cosine.")
FROM_DEGREES = Idea("input read as degrees", CLASSIC,
    "{} converts from degrees an angle that should stay as it is.")
TO_DEGREES = Idea("degrees for radians", CLASSIC,
    "{} converts to degrees an angle that should stay as it is.")
CONVERSION_REVERSED = Idea("converted the wrong way", CLASSIC,
    "{} converts between degrees and radians in the wrong direction.")
IN_DEGREES = Idea("degrees for radians", COMMON, "{} is in degrees, where radians are needed.")
IN_RADIANS = Idea("radians for degrees", OCCASIONAL, "{} is in radians, where degrees are needed.")
PI_TYPED = Idea("π typed out", CLASSIC,
    "{} has too few digits to stand for π, or a part of it: use `np.pi`.")
PI_MULTIPLE = Idea("wrong multiple of π", OCCASIONAL,
    "{} is not the part of a turn that is needed there.")
HALF_TURN = Idea("half a turn out", RARE, "{} is half a turn out.")
QUARTER_TURN = Idea("a quarter turn out", FAR_FETCHED,
    "{} is a quarter turn out. From which line is the angle measured?")
SUPPLEMENT = Idea("supplementary angle", OCCASIONAL,
    "{} is 180° minus the angle needed, like a triangle's inside angle for the outside one.")
UNWRAPPED = Idea("whole turns ignored", OCCASIONAL,
    "{} may be whole turns away from the short way round: it needs wrapping to ±π.")
ARCCOS_BRANCH = Idea("arccos loses the sign", CLASSIC,
    "{} is never negative, but the angle can be: θ and −θ have one cosine. Use the sine as well.")
ARCSIN_BRANCH = Idea("arcsin's range", CLASSIC,
    "{} stays within ±90°, but the angle does not: θ and 180° − θ have one sine. Use the cosine "
    "as well.")
ROOT_BRANCH = Idea("sign of a root", CLASSIC,
    "{} is never negative, but what it stands for can be.")

# Rounding and tests
ROUNDED = Idea("rounded", CLASSIC, "{} throws digits away.")
TRUNCATED = Idea("cut off, not rounded", COMMON,
    "{} cuts the fraction off, where the nearest whole number is needed.")
NOT_CLIPPED = Idea("not clipped", COMMON,
    "rounding can put the argument of {} a hair out of its range: see `np.clip`.")
EXACT_TEST = Idea("exact test", CLASSIC,
    "the test {} asks for exact equality, which rounding seldom leaves. Allow a small tolerance.")
NO_TOLERANCE = Idea("no tolerance", COMMON,
    "the test {} makes no allowance for rounding, so a case right on its edge can go either way.")
TOO_WIDE = Idea("tolerance too wide", COMMON,
    "the test {} is too wide: it takes cases that are only near for the real thing.")
TOO_NARROW = Idea("tolerance too narrow", COMMON,
    "the test {} is too narrow for the rounding error that it meets.")
TEST_REVERSED = Idea("test reversed", OCCASIONAL, "the test {} is the wrong way round.")
BOUNDARY = Idea("boundary of a test", OCCASIONAL, "the test {} misjudges the case of equality.")
AND_OR = Idea("and for or", COMMON, "{} confuses “all of these” with “any of these”.")
SPECIAL_CASE = Idea("special case", RARE,
    "the test {} catches inputs that it should not: they come out right without it.")
NEVER_TAKEN = Idea("needless condition", RARE, "{} turns away cases that it should let through.")

# Python
INTEGER_ARRAY = Idea("integer array", CLASSIC,
    "{} makes an array of integers, which cuts whatever is stored in it to a whole number. Make "
    "it one of floats.")
LIST_FOR_ARRAY = Idea("list for array", OCCASIONAL,
    "{} is a plain list or tuple, which `+` joins and `*` repeats. Arithmetic needs an array.")
JOINED = Idea("+ for joining", CLASSIC,
    "{} adds entry by entry, since one side is an array. It does not join the two.")
NO_TUPLE = Idea("brackets for a tuple", COMMON,
    "{} adds a number, and appends nothing: brackets make a tuple of one only with a comma.")
NOT_CALLED = Idea("function not called", CLASSIC, "{} is not called: it needs its brackets.")
STALE = Idea("worked out only once", OCCASIONAL,
    "{} is worked out once, before the loop, but it changes from round to round.")
SHARED = Idea("no copy made", COMMON,
    "{} is not a copy: a change made under one name shows under the other too.")
TWO_NAMES = Idea("one array under two names", CLASSIC,
    "{} gives two names to one array, so a change to either changes both.")
KEPT_STATE = Idea("state kept between calls", CLASSIC,
    "{} is made only once, so each call starts with what the last one left in it. Make it afresh "
    "inside the function.")
EARLY_RETURN = Idea("return inside the loop", CLASSIC,
    "{} is indented too far, so the function ends before the loop does.")
TOO_DEEP = Idea("indented too far", COMMON, "{} is indented too far: it belongs after its block.")
TOO_SHALLOW = Idea("outside its block", COMMON,
    "{} is not indented far enough: it belongs inside the block above it.")
RESTARTED = Idea("started afresh in the loop", COMMON,
    "{} is inside the loop, so every round starts afresh.")
OVERWRITTEN = Idea("overwritten", COMMON, "{} replaces what was there, instead of building on it.")
ACCUMULATED = Idea("added to", OCCASIONAL, "{} builds on what was there, instead of replacing it.")
DISCARDED = Idea("result not kept", COMMON, "{} works something out and does not keep it.")
USED_TOO_SOON = Idea("new value used too soon", COMMON,
    "{} uses a value that the line before has just changed. It needs the old one.")
STEP_EXTRA = Idea("extra step", RARE, "the step {} does not belong there.")
ONLY_ONCE = Idea("if for while", COMMON, "{} is tested only once, but once may not be enough.")
NOT_UPDATED = Idea("best so far not kept", COMMON,
    "{} compares with a value that is never brought up to date.")
CHAINED_INDEX = Idea("chained index", CLASSIC,
    "{} picks rows twice, and no column. Rows and columns go in one pair of brackets.")
FROM_ONE = Idea("counted from one", CLASSIC, "{} counts from 1, but Python counts from 0.")
INDEX = Idea("wrong index", OCCASIONAL, "{} picks the wrong item: look again at its index.")
RANGE = Idea("wrong range", COMMON,
    "{} starts or stops in the wrong place. Python counts from 0, and leaves the end out.")
BACKWARDS = Idea("sequence reversed", COMMON, "{} is taken in the wrong direction.")
PLACES = Idea("places exchanged", OCCASIONAL, "the items of {} are not in the right order.")
ARGUMENTS = Idea("arguments swapped", OCCASIONAL,
    "{} gets its arguments in another order than it expects.")
PARAMETERS = Idea("parameters swapped", RARE,
    "{} takes its arguments in another order than the question gives them, or uses two of them in "
    "each other's place.")
WRONG_NAME = Idea("wrong variable", OCCASIONAL,
    "{} is the wrong quantity: another one belongs there.")
GLOBAL = Idea("global for an argument", CLASSIC,
    "{} comes from outside the function, where one of its own values is meant.")
WRONG_TARGET = Idea("wrong variable changed", OCCASIONAL, "{} changes the wrong variable.")
WRONG_FUNCTION = Idea("wrong function", OCCASIONAL, "{} calls the wrong function.")
WRONG_TURN = Idea("wrong axis of a turn", OCCASIONAL, "{} turns about the wrong axis.")
WRONG_WORD = Idea("wrong option", COMMON, "{} is the wrong option here.")
# fmt: on
