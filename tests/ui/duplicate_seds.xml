<PackageFile>
  <Package name="App">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <ContainerDataType name="Packet">
        <EntryList>
          <Entry name="Id" type="U8"/>
          <Entry name="Id" type="U8"/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
</PackageFile>
