"""The resources that a module's author puts at paths of their own: single objects, and collections of them."""

from __future__ import annotations

import copy
import json
import sys
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote

from .messages import BASE, Answer, error, html_page, json_answer
from .saved_text import text_of

_KEYS = ("objects", "collections")


class OwnObjects:
    def __init__(self) -> None:
        # The JSON at each path. None stands for an object that does not exist.
        self.objects: dict[str, Any] = {}
        # For each collection's path, the field that names a member. Its members are among the objects.
        self._collections: dict[str, str] = {}

    def add(self, objects: Mapping[str, Any], collections: Mapping[str, str]) -> None:
        """Raises ValueError if either is not a mapping from paths."""
        for name, given in zip(_KEYS, (objects, collections), strict=True):
            if not (
                isinstance(given, Mapping) and all(isinstance(path, str) and below_the_base(path) for path in given)
            ):
                raise ValueError(f"{name} must be a dictionary whose keys are paths, such as nat-svc/pool")
        if unnamed := [path for path, field in collections.items() if not (field and isinstance(field, str))]:
            raise ValueError(f"the collection {unnamed[0]} needs the name of the field that names its members")
        self.objects.update({below_the_base(path): copy.deepcopy(value) for path, value in objects.items()})
        self._collections.update({below_the_base(path): field for path, field in collections.items()})

    def load(self, saved: bytes) -> None:
        """Add those of a file in YAML or JSON. Raises ValueError."""
        content = _parsed(text_of(saved))
        if not (isinstance(content, dict) and content and content.keys() <= set(_KEYS)):
            raise ValueError("it must have the key objects or collections, or both, and no other")
        self.add(*({} if content.get(key) is None else content[key] for key in _KEYS))

    def serve(self, method: str, path: str, body: Any) -> Answer | None:
        """The answer to a call, or None if the path is none of the author's."""
        if path in self._collections:
            return self._whole(method, path, body)
        is_a_member = any(path.startswith(f"{collection}/") for collection in self._collections)
        if not (is_a_member or path in self.objects):
            return None
        if method not in ("GET", "PUT", "DELETE"):
            return html_page(405)
        # Only a POST makes a member.
        if self.objects.get(path) is None and (is_a_member or method != "PUT"):
            return error(404, f"{path} not found")
        if method == "GET":
            return json_answer(self.objects[path])
        self.objects[path] = body if method == "PUT" else None
        return Answer(204)

    def _whole(self, method: str, collection: str, body: Any) -> Answer:
        field = self._collections[collection]
        if method == "GET":
            return json_answer({"items": self._members(collection)})
        if method != "POST":
            return html_page(405)
        name = body.get(field) if isinstance(body, dict) else None
        if name == "" or type(name) not in (str, int):
            return error(400, f"{field} is required")
        path = f"{collection}/{name}"
        if self.objects.get(path) is not None:
            return error(404, f"{path} already exists")
        self.objects[path] = body
        return Answer(201, headers={"Location": f"https://127.255.255.254:1{BASE}{quote(path)}"})

    def _members(self, collection: str) -> list[Any]:
        """A path with a further slash is a member's own resource, unless that slash is a part of its name."""
        members = []
        for path, value in self.objects.items():
            name = path.removeprefix(f"{collection}/")
            is_named_so = isinstance(value, dict) and value.get(self._collections[collection]) == name
            if name != path and value is not None and ("/" not in name or is_named_so):
                members.append(value)
        return members


def below_the_base(path: str) -> str:
    return f"/{path.lstrip('/')}".removeprefix(BASE).strip("/")


def _parsed(text: str) -> Any:
    try:
        return json.loads(text)
    except ValueError:
        pass
    try:
        import yaml  # noqa: PLC0415 - a file in JSON does not need it
    except ImportError:
        raise ValueError(f"it is not JSON, and YAML needs: {sys.executable} -m pip install PyYAML") from None
    try:
        # A date becomes text, as it would be in a router's JSON.
        return json.loads(json.dumps(yaml.safe_load(text), default=str))
    except (yaml.YAMLError, TypeError) as fault:
        raise ValueError(f"it is neither JSON nor YAML: {' '.join(str(fault).split())}") from None
