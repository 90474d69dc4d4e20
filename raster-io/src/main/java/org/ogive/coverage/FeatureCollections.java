package org.ogive.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.feature.Feature;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.FeatureCollection;
import org.geotools.feature.FeatureIterator;
import org.geotools.feature.collection.AbstractFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.ogive.meshfile.MeshData;
import org.ogive.meshing.TriangleMesh;
import org.ogive.vector.Features;

/** GeoTools feature collections as vector inputs, and meshes as feature collections. */
public final class FeatureCollections {
  private static final String NAMESPACE = "urn:ogive:ice";
  private static final GeometryFactory SHAPES = new GeometryFactory();

  private FeatureCollections() {}

  public static Features read(FeatureCollection<?, ?> collection) {
    Axes axes = Axes.of(collection.getSchema().getCoordinateReferenceSystem());
    AffineTransformation swap = new AffineTransformation(0, 1, 0, 1, 0, 0);
    List<Geometry> geometries = new ArrayList<>();
    try (FeatureIterator<?> features = collection.features()) {
      while (features.hasNext()) {
        Feature feature = features.next();
        if (feature.getDefaultGeometryProperty() != null
            && feature.getDefaultGeometryProperty().getValue() instanceof Geometry geometry) {
          geometries.add(axes.swapped() ? swap.transform(geometry) : geometry);
        }
      }
    }
    return new Features("the feature collection", "features", geometries, axes.crs());
  }

  /** One polygon for each triangle, with the mean of each field. They are made as they are read. */
  public static SimpleFeatureCollection of(MeshData data, String name) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName(name);
    builder.setNamespaceURI(NAMESPACE);
    builder.add("the_geom", Polygon.class, data.crs().system());
    data.fields().forEach(field -> builder.add(field.name().replace('-', '_'), Double.class));
    SimpleFeatureType type = builder.buildFeatureType();
    return new AbstractFeatureCollection(type) {
      @Override
      protected Iterator<SimpleFeature> openIterator() {
        return IntStream.range(0, size())
            .mapToObj(triangle -> feature(type, data, triangle))
            .iterator();
      }

      @Override
      public int size() {
        return data.mesh().triangleCount();
      }

      @Override
      public ReferencedEnvelope getBounds() {
        return new ReferencedEnvelope(data.mesh().bounds(), data.crs().system());
      }
    };
  }

  private static SimpleFeature feature(SimpleFeatureType type, MeshData data, int triangle) {
    TriangleMesh mesh = data.mesh();
    int[] nodes = IntStream.of(0, 1, 2, 0).map(k -> mesh.corners()[3 * triangle + k]).toArray();
    List<Object> values = new ArrayList<>();
    values.add(
        SHAPES.createPolygon(
            Arrays.stream(nodes)
                .mapToObj(node -> new Coordinate(mesh.x()[node], mesh.y()[node]))
                .toArray(Coordinate[]::new)));
    data.fields()
        .forEach(
            field ->
                values.add(
                    (field.values()[nodes[0]] + field.values()[nodes[1]] + field.values()[nodes[2]])
                        / 3));
    return SimpleFeatureBuilder.build(type, values, type.getTypeName() + "." + triangle);
  }
}
