"""What Solvency II's asset codes and credit quality steps mean in our words."""

import re

from solvcli.inputs.cells import Cells
from solvcli.inputs.context import Context
from solvcli.inputs.names import name_key
from solvcli.inputs.sheet import RawTable
from solvcli.inputs.values.field import is_blank

# By the last two characters of a complementary identification code (CIC), or else by the first of them.
_CLASSES = {
    "1": "government_bond",
    "2": "corporate_bond",
    "26": "covered_bond",
    "27": "covered_bond",
    "3": "listed_equity",
    "4": "fund",
    "5": "other_investment",
    "52": "corporate_bond",
    "54": "corporate_bond",
    "6": "securitised",
    "7": "cash",
    "75": "reinsurance_receivable",
    "8": "loan",
    "84": "mortgage_loan",
    "9": "property",
    "0": "other_investment",
    **dict.fromkeys("ABCDEF", "derivative"),
}
_UNLISTED = ("XL", "XT")
_CIC = re.compile(r"([A-Z]{2})?([0-9A-F])([0-9])")
_GRADES = ("AAA", "AA", "A", "BBB", "BB", "B", "CCC")  # credit quality steps 0 to 6
_STEP = re.compile(r"(?i)(?:credit quality step|cqs)? ?([0-69])[ab]?(?:\.0)?(?: .*)?")
_UNRATED = re.compile(r"(?i)(?:9 - )?no rating.*")


def asset_class(cic: str) -> str:
    """Our class, or the text itself if it is no CIC, to be refused as any unknown class is."""
    code = _CIC.fullmatch(cic.upper())
    if not code:
        return cic
    found = _CLASSES.get(code[2] + code[3]) or _CLASSES[code[2]]
    return "unlisted_equity" if found == "listed_equity" and code[1] in _UNLISTED else found


def asset_classes(cics: Cells, table: RawTable, context: Context) -> list[str]:
    """A code that the map has a word for is left for the map."""
    taught = context.map.words_for(table.table, "class")
    codes = cics.as_text().to_pylist()
    classes = {code: code if name_key(code) in taught else asset_class(code) for code in set(codes)}
    read = sorted({f"{code[-2:]} as {word}" for code, word in classes.items() if word != code})
    if read:
        context.decide("word", f"class: read CIC {', '.join(read)}.", table.place)
    if notes := sorted(code for code, word in classes.items() if word != code and code[-2] == "5"):
        message = f"Structured notes ({', '.join(notes)}) are classed by their main risk. Check them, or use --map."
        context.decide("word", message, table.place, warning=True)
    if any(word == "derivative" for word in classes.values()):
        message = "A derivative's CIC does not say what it is exposed to. Only its value and exposure are read."
        context.decide("word", message, table.place, warning=True)
    return [classes[code] for code in codes]


def grade(step: str) -> str:
    """The rating of a credit quality step. Step 9 is unrated; other text is returned, to be refused as a rating."""
    if is_blank(step) or _UNRATED.fullmatch(step):
        return ""
    found = _STEP.fullmatch(step)
    return step if not found else "" if found[1] == "9" else _GRADES[int(found[1])]
