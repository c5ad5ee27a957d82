"""import-linter's check that no import reaches into another package. pyproject.toml names it."""

from importlinter import Contract, ContractCheck, fields, output


class ThroughFaces(Contract):
    """From outside a package, only its `__init__` and its `_internal` may be imported.

    `open_packages` are mere folders of packages, and have no face of their own.
    """

    packages = fields.SetField(subfield=fields.StringField())
    open_packages = fields.SetField(subfield=fields.StringField())

    def check(self, graph, verbose):
        ours = {module for module in graph.modules if module.partition(".")[0] in self.packages}
        breaches = [
            f"{importer} imports {imported}. Import it through {package}."
            for importer in sorted(ours)
            for imported in sorted(graph.find_modules_directly_imported_by(importer) & ours)
            if (package := entered(importer, imported, self.open_packages))
            and imported not in (package, f"{package}._internal")
        ]
        return ContractCheck(kept=not breaches, metadata={"breaches": breaches})

    def render_broken_contract(self, check):
        for breach in check.metadata["breaches"]:
            output.print_error(breach)


def entered(importer, imported, open_packages):
    """The outermost package that holds `imported` and not `importer`, or the module itself."""
    parts = imported.split(".")
    outermost_first = (".".join(parts[:depth]) for depth in range(1, len(parts) + 1))
    shut = (name for name in outermost_first if name not in open_packages and not f"{importer}.".startswith(f"{name}."))
    return next(shut, None)
