"""Registering the guard with agents, checking that it runs, and removing it."""

from .clients import CLIENTS, MANAGED, PROJECT, USER, Client, detect_clients, managed_home
from .plan import Plan, apply_plan, plan_install
from .registry import Registration, registrations
from .runtime import refresh_runtime
from .self_test import Check, self_test
from .uninstall import uninstall

__all__ = [
    "CLIENTS",
    "MANAGED",
    "PROJECT",
    "USER",
    "Check",
    "Client",
    "Plan",
    "Registration",
    "apply_plan",
    "detect_clients",
    "managed_home",
    "plan_install",
    "refresh_runtime",
    "registrations",
    "self_test",
    "uninstall",
]
