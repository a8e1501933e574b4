<SpaceSytem name="Sat"/>
