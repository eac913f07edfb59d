"""Finding which result each printed number is. `readers/claims.py` has already said what each is presented as."""

from .key import Key
from .orders import Orders
from .placer import place_printed

__all__ = ["Key", "Orders", "place_printed"]
