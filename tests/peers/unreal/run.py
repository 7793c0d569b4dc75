# Runs exported scripts one after another in one stand-in editor, and prints its assets as JSON.
import json
import runpy
import sys

import unreal


def formula(link):
    node, output = link
    if "texture" in node.values:
        start = [node.values["texture"].file]
    else:
        start = [json.dumps(value) for key, value in node.values.items() if key != "parameter_name"]
    arguments = start + [pin + "=" + formula(each) for pin, each in node.inputs.items()]
    return "%s(%s)%s" % (node.name, ", ".join(arguments), output and "." + output)


def describe(asset):
    facts = {key: getattr(value, "name", value) for key, value in asset.values.items()}
    if isinstance(asset, unreal.Texture2D):
        facts.update(source_color_settings=asset.values["source_color_settings"].values["encoding_override"].name)
    if isinstance(asset, unreal.Material):
        facts.update({key: formula(link) for key, link in asset.inputs.items()})
        facts.update(nodes=len(asset.expressions), compiles=asset.compiles)
    return dict(facts, saved=asset.is_saved)


unreal.VIRTUAL = "--virtual" in sys.argv
for script in (each for each in sys.argv[1:] if each.endswith(".py")):
    runpy.run_path(script, run_name="__main__")
print(json.dumps({asset.name: describe(asset) for asset in unreal.ASSETS.values()}))
