"""Describes the plugin's public interface as plain data, and finds what breaks an older one."""

import dataclasses
import importlib
import inspect

PUBLIC_PACKAGES = ("elsd.pipeline", "elsd.solver")


def describe_algorithms():
    """The parameters and outputs of each algorithm in the running QGIS, by id."""
    from qgis.core import QgsApplication

    provider = QgsApplication.processingRegistry().providerById("elsd")
    return {
        algorithm.id(): {
            "parameters": {p.name(): _parameter(p) for p in algorithm.parameterDefinitions()},
            "outputs": {output.name(): output.type() for output in algorithm.outputDefinitions()},
        }
        for algorithm in sorted(provider.algorithms(), key=lambda each: each.id())
    }


def _parameter(parameter):
    from qgis.core import QgsProcessingParameterDefinition

    default = parameter.defaultValue()
    facts = {
        "type": parameter.type(),
        "optional": bool(parameter.flags() & QgsProcessingParameterDefinition.Flag.FlagOptional),
        "default": default if isinstance(default, (bool, int, float, str, list)) else None,
    }
    if parameter.type() == "enum":
        facts.update(choices=parameter.options(), multiple=parameter.allowMultiple())
    if parameter.type() == "number":
        facts.update(lowest=parameter.minimum(), highest=parameter.maximum())
    return facts


def describe_python():
    """The arguments, and for classes the members, of each public name."""
    described = {}
    for package in PUBLIC_PACKAGES:
        module = importlib.import_module(package)
        for name in module.__all__:
            described[f"{package}.{name}"] = _python_name(getattr(module, name))
    return described


def _python_name(thing):
    if inspect.isclass(thing) and issubclass(thing, Exception):
        return {"arguments": [], "members": [base.__name__ for base in thing.__mro__]}
    members = []
    if inspect.isclass(thing):
        members = [name for name in dir(thing) if not name.startswith("_")]
        if dataclasses.is_dataclass(thing):
            members += [field.name for field in dataclasses.fields(thing)]
    arguments = [
        {
            "name": argument.name,
            "positional": argument.kind is not argument.KEYWORD_ONLY,
            "optional": argument.default is not argument.empty,
            "default": argument.default
            if isinstance(argument.default, (bool, int, float, str))
            else None,
        }
        for argument in inspect.signature(thing).parameters.values()
    ]
    return {"arguments": arguments, "members": sorted(set(members))}


def describe_layer(path):
    """The geometry type, and each field's name and type in order."""
    from osgeo import ogr

    source = ogr.Open(str(path))
    layer = source.GetLayer(0)
    return {
        "geometry": ogr.GeometryTypeToName(layer.GetGeomType()),
        "fields": [f"{field.name}: {field.GetTypeName()}" for field in layer.schema],
    }


def algorithm_breaks(released, current):
    """What in `current` would stop a script or a model written for `released`, as sentences."""
    for name, old in released.items():
        if name not in current:
            yield f"{name} is gone"
            continue
        new = current[name]
        for output, kind in old["outputs"].items():
            if new["outputs"].get(output) != kind:
                yield f"{name}: the output {output} is gone, or of another type"
        for parameter, facts in old["parameters"].items():
            for fault in _parameter_breaks(facts, new["parameters"].get(parameter)):
                yield f"{name}: {parameter} {fault}"
        for parameter, facts in new["parameters"].items():
            is_required = not facts["optional"] and facts["default"] is None
            if is_required and parameter not in old["parameters"]:
                yield f"{name}: {parameter} is new and required"


def _parameter_breaks(old, new):
    if new is None or new["type"] != old["type"]:
        yield "is gone" if new is None else "has another type"
        return
    if old["optional"] and not new["optional"]:
        yield "is now required"
    if old["default"] is not None and new["default"] != old["default"]:
        yield "has another default"
    if "choices" in old:
        if new["choices"][: len(old["choices"])] != old["choices"]:
            yield "has other choices, or another order"
        if old["multiple"] and not new["multiple"]:
            yield "takes only one choice"
    if "lowest" in old and (new["lowest"] > old["lowest"] or new["highest"] < old["highest"]):
        yield "has a narrower range"


def python_breaks(released, current):
    """As `algorithm_breaks`, for the Python API. A named tuple's positions are its arguments."""
    for name, old in released.items():
        if name not in current:
            yield f"{name} is gone"
            continue
        new = current[name]
        for member in sorted(set(old["members"]) - set(new["members"])):
            yield f"{name}.{member} is gone"
        added = {each["name"]: (position, each) for position, each in enumerate(new["arguments"])}
        for position, argument in enumerate(old["arguments"]):
            label = f"{name}: {argument['name']}"
            if argument["name"] not in added:
                yield f"{label} is gone"
                continue
            new_position, now = added.pop(argument["name"])
            if argument["positional"] and (new_position != position or not now["positional"]):
                yield f"{label} has moved"
            if argument["optional"] and not now["optional"]:
                yield f"{label} is now required"
            elif argument["default"] is not None and now["default"] != argument["default"]:
                yield f"{label} has another default"
        for _, argument in added.values():
            if not argument["optional"]:
                yield f"{name}: {argument['name']} is new and required"


def layer_breaks(released, current):
    """As `algorithm_breaks`, for output layers: new fields come after the old ones."""
    for name, old in released.items():
        new = current[name]
        if new["geometry"] != old["geometry"]:
            yield f"{name} has another geometry type"
        if new["fields"][: len(old["fields"])] != old["fields"]:
            yield f"{name} must start with {old['fields']}, not {new['fields']}"
