<PackageFile>
  <Package name="App">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <EnumeratedDataType name="Kind">
        <EnumerationList><Enumeration label="Report" value="1"/></EnumerationList>
      </EnumeratedDataType>
      <ContainerDataType name="Packet">
        <EntryList>
          <Entry name="Kind" type="Kind"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Child" baseType="Packet">
        <ConstraintSet><ValueConstraint entry="Kind" value="Reprot"/></ConstraintSet>
        <EntryList>
          <Entry name="Id" type="U8"/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
</PackageFile>
