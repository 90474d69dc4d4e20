"""Writes the demo's rasters again in the layouts that NetCDF products have.

Usage: write_netcdf.py INPUTS OUT. The netCDF and GDAL libraries are the independent writers.
"""
import sys

import netCDF4
import numpy as np
from osgeo import gdal, osr

inputs, out = sys.argv[1:]
source = gdal.Open(f"{inputs}/ice-cap-smb.tif")
smb = source.ReadAsArray().astype(float)
left, cell, _, top, _, _ = source.GetGeoTransform()
X = left + cell * (np.arange(smb.shape[1]) + 0.5)
Y = top - cell * (np.arange(smb.shape[0]) + 0.5)
utm = source.GetSpatialRef()
degrees = utm.CloneGeogCS()
degrees.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
CF = dict(grid_mapping_name="transverse_mercator", longitude_of_central_meridian=15.0,
          latitude_of_projection_origin=0.0, scale_factor_at_central_meridian=0.9996,
          false_easting=500000.0, false_northing=0.0)
YEAR = 31556926


def convert(origin, target, x, y):
    points = np.c_[x.ravel(), y.ravel()]
    moved = np.array(osr.CoordinateTransformation(origin, target).TransformPoints(points))
    return moved[:, 0].reshape(x.shape), moved[:, 1].reshape(x.shape)


def add(file, name, dimensions, values, kind="f8", options={}, **attributes):
    for dimension, size in zip(dimensions, np.shape(values)):
        if dimension not in file.dimensions:
            file.createDimension(dimension, None if dimension == "time" else size)
    variable = file.createVariable(name, kind, dimensions, **options)
    variable.setncatts(attributes)
    variable[...] = values
    return variable


def write(name, values=smb, dimensions=("y", "x"), x=X, y=Y, axes="m", mapping=CF,
          form="NETCDF3_CLASSIC", kind="f4", options={}, units="m/a", extra=None, **attributes):
    with netCDF4.Dataset(f"{out}/{name}.nc", "w", format=form) as file:
        if axes:
            add(file, "x", ("x",), x, units=axes)
            add(file, "y", ("y",), y, units=axes)
        if mapping:
            file.createVariable("crs", "i4").setncatts(mapping)
            attributes["grid_mapping"] = "crs"
        add(file, "smb", dimensions, values, kind, options, units=units, **attributes)
        if extra:
            extra(file)


def times(days):
    return lambda file: add(file, "time", ("time",), days, units="days since 2000-01-01")


def january(file):
    times([15])(file)
    file["time"].bounds = "time_bnds"
    add(file, "time_bnds", ("time", "ends"), [[0, 31]])


def geolocate(file):
    lon, lat = convert(utm, degrees, *np.meshgrid(X, Y))
    add(file, "lon", ("y", "x"), lon, units="degrees_east")
    add(file, "lat", ("y", "x"), lat, units="degrees_north")


def partly_written(name):
    """The chunks beyond the ice are never stored."""
    with netCDF4.Dataset(f"{out}/{name}.nc", "w") as file:
        add(file, "x", ("x",), left + cell * (np.arange(200) + 0.5), units="m")
        add(file, "y", ("y",), Y, units="m")
        variable = file.createVariable("smb", "f4", ("y", "x"), chunksizes=(20, 20), zlib=True)
        variable[:, :len(X)] = smb


def rotated_pole(name):
    """Cells of about 550 m, with the pole of the grid 90 degrees from the ice."""
    rlon, rlat = np.arange(-0.6, 0.6, 0.005), np.arange(-0.6, 0.6, 0.005)
    a, b = np.radians(np.meshgrid(rlon, rlat))
    centre = np.radians(79.7)
    lat = np.arcsin(np.sin(centre) * np.cos(b) * np.cos(a) + np.cos(centre) * np.sin(b))
    lon = np.arctan2(np.cos(b) * np.sin(a),
                     np.cos(centre) * np.cos(b) * np.cos(a) - np.sin(centre) * np.sin(b))
    x, y = convert(degrees, utm, 22 + np.degrees(lon), np.degrees(lat))
    values = smb[np.clip((top - y) // cell, 0, len(Y) - 1).astype(int),
                 np.clip((x - left) // cell, 0, len(X) - 1).astype(int)]
    write(name, values, x=rlon, y=rlat, axes="degrees",
          mapping=dict(grid_mapping_name="rotated_latitude_longitude",
                       grid_north_pole_latitude=10.3, grid_north_pole_longitude=-158.0))


write("plain")
write("offset64", form="NETCDF3_64BIT_OFFSET")
write("cdf5", form="NETCDF3_64BIT_DATA")
write("contiguous", form="NETCDF4")
write("big-endian", form="NETCDF4", kind=">f4", options=dict(endian="big"))
write("chunked", form="NETCDF4", options=dict(zlib=True, fletcher32=True, chunksizes=(17, 23)))
write("transposed", smb.T, ("x", "y"))
write("ascending", smb[::-1], y=Y[::-1])
write("westward", smb[:, ::-1], x=X[::-1])
write("kilometres", x=X / 1000, y=Y / 1000, axes="km")
write("packed", kind="i2", scale_factor=0.0001, add_offset=-0.3)
write("singletons", smb[None, None], ("time", "height", "y", "x"))
write("water", smb * 910, units="mmWE/yr")
write("flux", smb * 910 / YEAR, units="kg m-2 s-1")
write("daily", smb * 86400 / YEAR, units="m/day")
write("wkt", mapping=dict(spatial_ref=utm.ExportToWkt()))
write("wkt2", mapping=dict(crs_wkt=utm.ExportToWkt(["FORMAT=WKT2"])))
write("proj", mapping=dict(proj4text=utm.ExportToProj4()))
write("no-crs", mapping=None)
write("lon-lat", mapping=None, axes=None, extra=geolocate)
write("standard-name", standard_name="land_ice_surface_specific_mass_balance_flux",
      extra=lambda file: add(file, "other", ("y", "x"), 0 * smb))
write("two-maps", extra=lambda file: add(file, "other", ("y", "x"), 0 * smb))
write("years", np.array([smb - 1, smb, smb + 1, smb + 9]), ("time", "y", "x"),
      extra=times([180, 545, 910, 1275]))
write("monthly-sums", np.array([smb * 910 / 12] * 12), ("time", "y", "x"), units="kg m-2",
      form="NETCDF4", extra=times(15 + 30.4 * np.arange(12)))
write("one-january", smb[None] * 910 * 31 * 86400 / YEAR, ("time", "y", "x"), units="kg m-2",
      extra=january)
partly_written("partly-written")
rotated_pole("rotated-pole")
