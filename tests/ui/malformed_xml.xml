<SpaceSystem name="Sat">
  <TelemetryMetaData>
</SpaceSystem>
