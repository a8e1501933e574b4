<PackageFile>
  <Package name="App">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <Define name="MAX_LEN" value="8"/>
      <StringDataType name="Name" length="${MAXLEN}"/>
      <ContainerDataType name="Packet">
        <EntryList>
          <Entry name="Name" type="Name"/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
</PackageFile>
