"""No module imports itself through others, even under TYPE_CHECKING."""

import grimp
import networkx

PACKAGES = ("legalsim", "legalsim_plugin", "legalsim_indexer", "legalsim_ui")


def test_there_is_no_import_cycle():
    imports = grimp.build_graph(*PACKAGES, exclude_type_checking_imports=False, cache_dir=None)
    graph = networkx.DiGraph({module: imports.find_modules_directly_imported_by(module) for module in imports.modules})
    assert graph.has_edge(
        "legalsim.jurisdiction", "legalsim.judgments.headers.header"
    )  # an import for type checking alone
    cycles = [group for group in networkx.strongly_connected_components(graph) if len(group) > 1]
    assert [sorted(cycle) for cycle in cycles] == []
