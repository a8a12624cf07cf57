"""The broken encoders of every stage."""

import broken_codewords
import broken_data
import broken_symbols

BROKEN = broken_data.BROKEN | broken_codewords.BROKEN | broken_symbols.BROKEN
