<?xml version="1.0" encoding="UTF-8"?>
<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds">
  <Package name="Acme/Common">
    <DataTypeSet>
      <IntegerDataType name="U8">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
      </IntegerDataType>
      <IntegerDataType name="U16">
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
      </IntegerDataType>
      <IntegerDataType name="Count">
        <IntegerDataEncoding sizeInBits="${COUNT_BITS}" encoding="unsigned"/>
      </IntegerDataType>
      <Define name="COUNT_BITS" value="${MISSION/WORD} / 2"/>
    </DataTypeSet>
  </Package>
</PackageFile>
