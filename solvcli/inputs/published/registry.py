"""The published layouts, in the order in which they are tried."""

from solvcli.inputs.files.document import Document
from solvcli.inputs.published import Recogniser
from solvcli.inputs.published.bank_of_england import BANK_OF_ENGLAND
from solvcli.inputs.published.eiopa import EIOPA
from solvcli.inputs.published.holdings import HOLDINGS
from solvcli.inputs.published.prophet import PROPHET
from solvcli.inputs.published.s0602 import INFORMATION, POSITIONS
from solvcli.inputs.published.soa import SOA
from solvcli.inputs.published.tpt import TPT
from solvcli.inputs.published.wide_decrements import WIDE_DECREMENTS
from solvcli.inputs.sheet import Sheet

OF_FILES: tuple[Recogniser[Document], ...] = (EIOPA, BANK_OF_ENGLAND, SOA, PROPHET)
OF_SHEETS: tuple[Recogniser[Sheet], ...] = (
    TPT,
    POSITIONS,
    INFORMATION,
    HOLDINGS,
    WIDE_DECREMENTS,
)
