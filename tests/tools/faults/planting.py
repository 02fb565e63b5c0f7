"""A mistake finds its place by the syntax tree, so that layout and comments do not matter."""

import ast


def replaced(source, right, wrong):
    """The source in which the one expression `right` has become `wrong`."""
    tree, wanted = ast.parse(source), ast.dump(ast.parse(right, mode="eval").body)
    (old,) = [node for node in ast.walk(tree) if ast.dump(node) == wanted]

    class Planter(ast.NodeTransformer):
        def visit(self, node):
            return ast.parse(wrong, mode="eval").body if node is old else self.generic_visit(node)

    return ast.unparse(Planter().visit(tree))
