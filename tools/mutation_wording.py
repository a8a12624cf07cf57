"""Which mutants change no more than the wording of a message."""

import ast
from collections.abc import Iterator

WORDED_FIELDS = ("message", "hint", "expected", "actual", "doubt")
MUTANT = "__mutmut_"


class WithoutWording(ast.NodeTransformer):
    """Blanks text of several words, the wording of findings, and the arguments of exceptions."""

    def visit_Constant(self, node: ast.Constant) -> ast.AST:
        return ast.Constant("") if isinstance(node.value, str) and " " in node.value else node

    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.AST:
        texts = [part.value for part in node.values if isinstance(part, ast.Constant)]
        return ast.Constant("") if any(" " in str(text) for text in texts) else node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        if isinstance(node.func, ast.Name) and node.func.id == "finding":
            node.args = node.args[:1]
        node.keywords = [each for each in node.keywords if each.arg not in WORDED_FIELDS]
        return self.generic_visit(node)

    def visit_Raise(self, node: ast.Raise) -> ast.AST:
        if isinstance(node.exc, ast.Call):
            node.exc.args = []
        return node


def rewordings(mutated_module: str) -> Iterator[str]:
    """mutmut writes each mutant as a function of its own, beside one for the original."""
    functions = {
        node.name: ast.dump(node.args) + "".join(map(ast.dump, node.body))
        for node in ast.walk(WithoutWording().visit(ast.parse(mutated_module)))
        if isinstance(node, ast.FunctionDef) and MUTANT in node.name
    }
    for name, code in functions.items():
        original = f"{name.partition(MUTANT)[0]}{MUTANT}orig"
        if name != original and code == functions[original]:
            yield name
