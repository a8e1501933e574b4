<PackageFile>
  <Package name="App">
    <DataTypeSet>
      <IntegerDataType name="U8"><IntegerDataEncoding sizeInBits="8" encoding="unsigned"/></IntegerDataType>
      <ContainerDataType name="Packet">
        <EntryList>
          <ErrorControlEntry name="Crc" type="U8" errorControlType="CRC16_CCITT"/>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
</PackageFile>
