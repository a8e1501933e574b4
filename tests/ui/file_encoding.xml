<SpaceSystem name="Sat" shortDescription="20 °C"/>
