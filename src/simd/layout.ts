// Where the arrays lie that TypeScript shares with the WebAssembly in assembly/. Both compilers read this file.

/** Room for the code units of a part of the input, with the character that the part before it cut. */
export const MARKUP_BLOCK = 16 * 1024 + 32;
/** The code units that are cut into tokens at once. */
export const TEXT_BLOCK = 1024;
export const MAX_TOKENS = 8192;
export const TOKEN_ROOM = MAX_TOKENS + TEXT_BLOCK + 16;
/** Each character multiplies a token's hash by this. It is odd, and so has an inverse. */
export const MULTIPLIER = 0x01000193;

/** A vector may reach this many items past the end of a block. */
const SPARE = 32;

// The array of code units starts at address 0, with the markup block. The place of the text block:
export const TEXT_UNITS = MARKUP_BLOCK + SPARE;
export const UNIT_ROOM = TEXT_UNITS + TEXT_BLOCK + SPARE;

// The addresses of arrays of 32-bit numbers:
export const SCAN = 2 * UNIT_ROOM;
export const HASHES = SCAN + 64;
export const ENDS = HASHES + 4 * TOKEN_ROOM;
export const STEPS = ENDS + 4 * TOKEN_ROOM;
export const POWERS = STEPS + 4 * 0x10000;
export const INVERSE_POWERS = POWERS + 4 * (TEXT_BLOCK + SPARE);
export const SUMS = INVERSE_POWERS + 4 * (TEXT_BLOCK + SPARE);

// The addresses of arrays that have a bit for each unit of the text block:
export const TOKEN_BITS = SUMS + 4 * (TEXT_BLOCK + SPARE);
export const WORD_BITS = TOKEN_BITS + TEXT_BLOCK / 8;

/** The address of the bytes that are being decoded. */
export const BYTES = WORD_BITS + TEXT_BLOCK / 8;

export const MEMORY_BYTES = BYTES + MARKUP_BLOCK + SPARE;

// Places in SCAN, which holds what one stretch of a text leaves to the next:
/** The number of tokens that have ended. */
export const COUNT = 0;
/** The hash of the next token so far. */
export const HASH = 1;
/** What the last character was part of. */
export const STATE = 2;

// The bits of a state:
export const IN_TOKEN = 1;
export const IN_WORD = 1 << 31;
