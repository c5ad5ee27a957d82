"""What a gear retains at each length: gillnets and covered codends."""

from ._gillnet import GillnetSelection, MeshPair, gillnet_selection, mesh_pairs
from ._trawl import TrawlSelection, trawl_selection

__all__ = ["GillnetSelection", "MeshPair", "TrawlSelection", "gillnet_selection", "mesh_pairs", "trawl_selection"]
