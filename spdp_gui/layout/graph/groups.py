"""Union-find. That of networkx would load the whole library when the window starts."""

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

Member = TypeVar("Member", bound=Hashable)


class Groups(Generic[Member]):
    def __init__(self, pairs: Iterable[tuple[Member, Member]]) -> None:
        self._next: dict[Member, Member] = {}
        self.join(pairs)

    def leader(self, member: Member) -> Member:
        while (ahead := self._next.get(member, member)) != member:
            self._next[member] = member = self._next.get(ahead, ahead)
        return member

    def join(self, pairs: Iterable[tuple[Member, Member]]) -> None:
        for a, b in pairs:
            self._next[self.leader(a)] = self.leader(b)
