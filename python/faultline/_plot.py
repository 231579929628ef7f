"""Draws curves with Matplotlib, which is imported only then."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LINE_STYLES = {"jump": "solid", "crease": "dashed"}


def plot_curves(features: list[Any], aspect: float, ax: "Axes | None", style: dict[str, Any]) -> "Axes":
    """Adds a collection of lines for each kind among the GeoJSON features. Empty axes get the aspect of the search."""
    try:
        from matplotlib.cbook import normalize_kwargs
        from matplotlib.collections import LineCollection
    except ImportError as error:
        raise ImportError("plot needs Matplotlib: pip install matplotlib") from error

    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.gca()
    if not ax.has_data():
        ax.set_aspect(aspect)
    for kind, line_style in _LINE_STYLES.items():
        lines = [feature["geometry"]["coordinates"] for feature in features if feature["properties"]["kind"] == kind]
        if lines:
            collection = LineCollection(lines, color="crimson", linestyle=line_style, label=f"{kind}s", zorder=2)
            ax.add_collection(collection).update(normalize_kwargs(style, LineCollection))
    ax.autoscale_view()
    return ax
