"""Prints what QGIS finds in a mesh file."""
import os
import sys

from qgis.core import QgsApplication, QgsMeshDatasetIndex, QgsMeshLayer

os.environ["QT_QPA_PLATFORM"] = "offscreen"
application = QgsApplication([], False)
application.initQgis()
layer = QgsMeshLayer(sys.argv[1], "mesh", "mdal")
print("crs", layer.crs().authid())
for index in layer.datasetGroupsIndexes():
    group = layer.datasetGroupMetadata(QgsMeshDatasetIndex(index, 0))
    print("vector" if group.isVector() else "scalar", group.name(), flush=True)
os._exit(0 if layer.isValid() else 1)
