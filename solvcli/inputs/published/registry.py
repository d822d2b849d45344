"""The published layouts, in the order in which they are tried."""

from solvcli.inputs.files.document import Document
from solvcli.inputs.published import Recogniser
from solvcli.inputs.sheet import Sheet

OF_FILES: tuple[Recogniser[Document], ...] = ()
OF_SHEETS: tuple[Recogniser[Sheet], ...] = ()
