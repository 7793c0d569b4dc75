# A stand-in for Unreal's Python module, after the API reference of Unreal Engine 5. It is not the engine: it knows only
# the classes, properties, enum members and pins below, refuses all others, and checks a few of the compiler's rules.
import enum
import os
import sys


def _enum(name, prefix, members):
    globals()[name] = enum.Enum(name, [prefix + member for member in members.split()])


_enum("BlendMode", "BLEND_", "OPAQUE MASKED TRANSLUCENT ADDITIVE MODULATE")
_enum("MaterialShadingModel", "MSM_", "UNLIT DEFAULT_LIT SUBSURFACE CLEAR_COAT CLOTH THIN_TRANSLUCENT")
_enum("TranslucencyLightingMode", "TLM_", "VOLUMETRIC_NON_DIRECTIONAL SURFACE SURFACE_PER_PIXEL_LIGHTING")
_enum("TextureCompressionSettings", "TC_", "DEFAULT NORMALMAP MASKS GRAYSCALE HDR BC7")
_enum("TextureAddress", "TA_", "WRAP CLAMP MIRROR")
_enum("TextureFilter", "TF_", "NEAREST BILINEAR TRILINEAR DEFAULT")
_enum("TextureGroup", "TEXTUREGROUP_", "WORLD WORLD_NORMAL_MAP")
_enum("TextureMipGenSettings", "TMGS_", "FROM_TEXTURE_GROUP SIMPLE_AVERAGE NO_MIPMAPS")
_enum("TextureSourceEncoding", "TSE_", "NONE LINEAR S_RGB")
_SAMPLERS = "COLOR GRAYSCALE NORMAL MASKS LINEAR_COLOR LINEAR_GRAYSCALE"
_enum("MaterialSamplerType", "SAMPLERTYPE_", _SAMPLERS + "".join(" VIRTUAL_" + each for each in _SAMPLERS.split()))
_enum(
    "MaterialProperty",
    "MP_",
    "EMISSIVE_COLOR OPACITY OPACITY_MASK BASE_COLOR METALLIC SPECULAR ROUGHNESS ANISOTROPY NORMAL TANGENT "
    "SUBSURFACE_COLOR AMBIENT_OCCLUSION REFRACTION MATERIAL_ATTRIBUTES",
)

NUMBER = (int, float)

# By path. The test sets VIRTUAL to act as a project that makes its textures virtual.
ASSETS = {}
VIRTUAL = False


class Vector4(list):
    def __init__(self, x, y, z, w):
        super().__init__([x, y, z, w])


class LinearColor(list):
    def __init__(self, r, g, b, a):
        super().__init__([r, g, b, a])


class Object:
    TYPES = {}

    def __init__(self, name=""):
        self.name, self.values, self.tags, self.is_saved = name, {}, {}, False

    def get_name(self):
        return self.name

    def set_editor_property(self, name, value):
        if not isinstance(value, self.TYPES[name]):
            raise TypeError("%s cannot be %r" % (name, value))
        self.values[name] = value
        self.is_saved = False

    def get_editor_property(self, name):
        self.TYPES[name]
        return self.values.get(name)


class AssetImportTask(Object):
    TYPES = dict(
        filename=str, destination_path=str, destination_name=str, automated=bool, replace_existing=bool, save=bool,
        imported_object_paths=list,
    )


class TextureSourceColorSettings(Object):
    TYPES = dict(encoding_override=TextureSourceEncoding)


class Texture2D(Object):
    TYPES = dict(
        srgb=bool, compression_settings=TextureCompressionSettings, lod_group=TextureGroup, flip_green_channel=bool,
        address_x=TextureAddress, address_y=TextureAddress, filter=TextureFilter, mip_gen_settings=TextureMipGenSettings,
        do_scale_mips_for_alpha_coverage=bool, alpha_coverage_thresholds=Vector4, virtual_texture_streaming=bool,
        source_color_settings=TextureSourceColorSettings,
    )

    def __init__(self, name):
        super().__init__(name)
        self.values["source_color_settings"] = TextureSourceColorSettings()

    def sampler_type(self):
        compression, srgb = self.values["compression_settings"].name[3:], self.values["srgb"]
        if compression in ("NORMALMAP", "MASKS", "HDR") and srgb:
            raise ValueError(self.name + " cannot be sRGB")
        kind = "GRAYSCALE" if compression == "GRAYSCALE" else "COLOR"
        kind = {"NORMALMAP": "NORMAL", "MASKS": "MASKS"}.get(compression, kind if srgb else "LINEAR_" + kind)
        return "SAMPLERTYPE_" + ("VIRTUAL_" if self.values["virtual_texture_streaming"] else "") + kind


class Material(Object):
    TYPES = dict(
        blend_mode=BlendMode, shading_model=MaterialShadingModel, two_sided=bool, opacity_mask_clip_value=NUMBER,
        translucency_lighting_mode=TranslucencyLightingMode, use_material_attributes=bool,
    )

    def __init__(self, name):
        super().__init__(name)
        self.expressions, self.inputs, self.compiles = [], {}, 0


class MaterialFactoryNew:
    pass


def _expression(name, pins="", outputs=("",), **types):
    def __init__(self):
        Object.__init__(self, name)
        self.inputs = {}

    members = dict(TYPES=types, PINS=pins.split(), OUTPUTS=outputs, __init__=__init__)
    globals()["MaterialExpression" + name] = type(name, (Object,), members)


_expression("Constant", r=NUMBER)
_expression("Constant2Vector", r=NUMBER, g=NUMBER)
_expression("ScalarParameter", parameter_name=str, default_value=NUMBER)
_expression("VectorParameter", parameter_name=str, default_value=LinearColor)
_expression("TextureCoordinate", coordinate_index=int, u_tiling=NUMBER, v_tiling=NUMBER)
_expression(
    "TextureSampleParameter2D", "UVs", ("", "RGB", "R", "G", "B", "A", "RGBA"),
    parameter_name=str, texture=Texture2D, sampler_type=MaterialSamplerType,
)
_expression("VertexColor")
_expression("Add", "A B")
_expression("Multiply", "A B")
_expression("OneMinus", "Input")
_expression("LinearInterpolate", "A B Alpha")
_expression("ThinTranslucentMaterialOutput", "TransmittanceColor", ())
_expression(
    "MakeMaterialAttributes",
    "BaseColor Metallic Specular Roughness Anisotropy EmissiveColor Opacity OpacityMask Normal Tangent "
    "WorldPositionOffset SubsurfaceColor ClearCoat ClearCoatRoughness AmbientOcclusion Refraction",
)


def _check_name(path):
    if any(character in path for character in "\\:*?\"<>|' ,.&!~\n\r\t@#"):
        raise ValueError("invalid package name " + path)


class AssetTools:
    def import_asset_tasks(self, import_tasks):
        for task in import_tasks:
            name = task.values["destination_name"]
            path = task.values["destination_path"] + "/" + name
            _check_name(path)
            if os.path.splitext(task.values["filename"])[1] not in (".png", ".tga", ".tif", ".jpg", ".exr", ".dds"):
                continue
            if path in ASSETS and not task.values["replace_existing"]:
                continue
            texture = ASSETS.setdefault(path, Texture2D(name))
            texture.values["virtual_texture_streaming"] = VIRTUAL
            texture.file = os.path.basename(task.values["filename"])
            task.values["imported_object_paths"] = [path + "." + name]

    def create_asset(self, asset_name, package_path, asset_class, factory):
        path = package_path + "/" + asset_name
        _check_name(path)
        return None if path in ASSETS else ASSETS.setdefault(path, asset_class(asset_name))


class AssetToolsHelpers:
    get_asset_tools = AssetTools


class EditorAssetLibrary:
    does_asset_exist = staticmethod(lambda asset_path: asset_path in ASSETS)
    load_asset = staticmethod(lambda asset_path: ASSETS.get(asset_path.split(".")[0]))
    get_metadata_tag = staticmethod(lambda object, tag: object.tags.get(tag, ""))

    @staticmethod
    def set_metadata_tag(object, tag, value):
        object.tags[tag], object.is_saved = value, False

    @staticmethod
    def save_loaded_asset(asset_to_save, only_if_is_dirty=True):
        asset_to_save.is_saved = True
        return True


class MaterialEditingLibrary:
    get_num_material_expressions = staticmethod(lambda material: len(material.expressions))
    layout_material_expressions = staticmethod(lambda material: None)

    @staticmethod
    def create_material_expression(material, expression_class, node_pos_x=0, node_pos_y=0):
        material.expressions.append(expression_class())
        material.expressions[-1].owner = material
        return material.expressions[-1]

    @staticmethod
    def delete_all_material_expressions(material):
        # As users of the engine report, every second node stays.
        material.expressions = material.expressions[1::2]
        material.inputs = {key: link for key, link in material.inputs.items() if link[0] in material.expressions}

    @staticmethod
    def connect_material_expressions(from_expression, from_output_name, to_expression, to_input_name):
        pin = to_input_name or to_expression.PINS[0]
        to_expression.inputs[pin] = (from_expression, from_output_name)
        return from_output_name in from_expression.OUTPUTS and pin in to_expression.PINS

    @staticmethod
    def connect_material_property(from_expression, from_output_name, property_):
        from_expression.owner.inputs[property_.name] = (from_expression, from_output_name)
        return from_output_name in from_expression.OUTPUTS

    @staticmethod
    def recompile_material(material):
        for values in (each.values for each in material.expressions if "texture" in each.values):
            if values["sampler_type"].name != values["texture"].sampler_type():
                raise ValueError("the sampler type does not suit " + values["texture"].name)
        outputs = sum(each.name == "ThinTranslucentMaterialOutput" for each in material.expressions)
        if outputs != (material.values["shading_model"] == MaterialShadingModel.MSM_THIN_TRANSLUCENT):
            raise ValueError("thin translucency needs exactly one output node")
        if material.values["use_material_attributes"] != ("MP_MATERIAL_ATTRIBUTES" in material.inputs):
            raise ValueError("the material attributes are not connected")
        material.compiles += 1


def log(arg):
    pass


def log_warning(arg):
    print(arg, file=sys.stderr)
