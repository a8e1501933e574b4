<?xml version="1.0" encoding="UTF-8"?>
<PackageFile xmlns="http://www.ccsds.org/schema/sois/seds">
  <Package name="Types">
    <DataTypeSet>
      <IntegerDataType name="U4">
        <IntegerDataEncoding sizeInBits="4" encoding="unsigned"/>
      </IntegerDataType>
      <IntegerDataType name="U8">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
      </IntegerDataType>
      <IntegerDataType name="U16">
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned"/>
      </IntegerDataType>
      <IntegerDataType name="Twos">
        <IntegerDataEncoding sizeInBits="12" encoding="twosComplement"/>
      </IntegerDataType>
      <IntegerDataType name="Ones">
        <IntegerDataEncoding sizeInBits="8" encoding="onesComplement"/>
      </IntegerDataType>
      <IntegerDataType name="Sign">
        <IntegerDataEncoding sizeInBits="8" encoding="signMagnitude"/>
      </IntegerDataType>
      <IntegerDataType name="Wide">
        <IntegerDataEncoding sizeInBits="64" encoding="unsigned"/>
        <Range>
          <MinMaxRange min="0" max="2 ^ 64 - 1" rangeType="inclusiveMinInclusiveMax"/>
        </Range>
      </IntegerDataType>
      <ContainerDataType name="Integers">
        <EntryList>
          <Entry name="small" type="U4"/>
          <Entry name="twos" type="Twos"/>
          <Entry name="ones" type="Ones"/>
          <Entry name="sign" type="Sign"/>
          <Entry name="wide" type="Wide"/>
        </EntryList>
      </ContainerDataType>
      <IntegerDataType name="Bcd">
        <IntegerDataEncoding sizeInBits="16" encoding="BCD"/>
      </IntegerDataType>
      <IntegerDataType name="Packed">
        <IntegerDataEncoding sizeInBits="16" encoding="packedBCD"/>
      </IntegerDataType>
      <IntegerDataType name="SignedPacked">
        <IntegerDataEncoding sizeInBits="16" encoding="packedBCD"/>
        <Range>
          <MinMaxRange min="-999" max="999" rangeType="inclusiveMinInclusiveMax"/>
        </Range>
      </IntegerDataType>
      <ContainerDataType name="Decimals">
        <EntryList>
          <Entry name="plain" type="Bcd"/>
          <Entry name="packed" type="Packed"/>
          <Entry name="signed" type="SignedPacked"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Narrowed">
        <EntryList>
          <Entry name="positive" type="SignedPacked">
            <ValidRange>
              <MinMaxRange min="1" max="99" rangeType="inclusiveMinInclusiveMax"/>
            </ValidRange>
          </Entry>
        </EntryList>
      </ContainerDataType>
      <IntegerDataType name="Little">
        <IntegerDataEncoding sizeInBits="16" encoding="unsigned" byteOrder="littleEndian"/>
      </IntegerDataType>
      <ContainerDataType name="Swapped">
        <EntryList>
          <Entry name="before" type="U4"/>
          <Entry name="word" type="Little"/>
          <Entry name="after" type="U4"/>
          <Entry name="big" type="Little">
            <IntegerDataEncoding sizeInBits="24" encoding="unsigned"/>
          </Entry>
        </EntryList>
      </ContainerDataType>
      <FloatDataType name="Single">
        <FloatDataEncoding encodingAndPrecision="IEEE754_2008_single" sizeInBits="32"/>
      </FloatDataType>
      <FloatDataType name="Double">
        <FloatDataEncoding encodingAndPrecision="IEEE754_2008_double" sizeInBits="64" byteOrder="littleEndian"/>
      </FloatDataType>
      <FloatDataType name="Quad">
        <FloatDataEncoding encodingAndPrecision="IEEE754_2008_quad" sizeInBits="128"/>
      </FloatDataType>
      <FloatDataType name="Mil">
        <FloatDataEncoding encodingAndPrecision="MILSTD_1750A_simple" sizeInBits="32"/>
      </FloatDataType>
      <FloatDataType name="MilLong">
        <FloatDataEncoding encodingAndPrecision="MILSTD_1750A_extended" sizeInBits="48"/>
      </FloatDataType>
      <ContainerDataType name="Floats">
        <EntryList>
          <Entry name="single" type="Single"/>
          <Entry name="double" type="Double"/>
          <Entry name="quad" type="Quad"/>
          <Entry name="mil" type="Mil"/>
          <Entry name="mil_long" type="MilLong"/>
        </EntryList>
      </ContainerDataType>
      <BooleanDataType name="Bit"/>
      <BooleanDataType name="ActiveLow">
        <BooleanDataEncoding sizeInBits="8" falseValue="nonZeroIsFalse"/>
      </BooleanDataType>
      <IntegerDataType name="Trim">
        <Range>
          <MinMaxRange min="-4" max="3" rangeType="inclusiveMinInclusiveMax"/>
        </Range>
      </IntegerDataType>
      <EnumeratedDataType name="Gear">
        <EnumerationList>
          <Enumeration label="Park"/>
          <Enumeration label="Low"/>
          <Enumeration label="High" value="8"/>
          <Enumeration label="Top"/>
        </EnumerationList>
      </EnumeratedDataType>
      <FloatDataType name="Real">
        <Range>
          <PrecisionRange>single</PrecisionRange>
        </Range>
      </FloatDataType>
      <ContainerDataType name="Implied">
        <EntryList>
          <Entry name="on" type="Bit"/>
          <Entry name="trim" type="Trim"/>
          <Entry name="gear" type="Gear"/>
          <Entry name="ready" type="ActiveLow"/>
          <Entry name="real" type="Real"/>
        </EntryList>
      </ContainerDataType>
      <EnumeratedDataType name="Mode">
        <IntegerDataEncoding sizeInBits="8" encoding="unsigned"/>
        <EnumerationList>
          <Enumeration label="Off" value="1"/>
          <Enumeration label="Idle" value="2"/>
          <Enumeration label="Standby" value="2"/>
          <Enumeration label="Run" value="3"/>
        </EnumerationList>
      </EnumeratedDataType>
      <SubRangeDataType name="Awake" baseType="Mode">
        <Range>
          <EnumeratedRange>
            <Label>Idle</Label>
            <Label>Run</Label>
          </EnumeratedRange>
        </Range>
      </SubRangeDataType>
      <SubRangeDataType name="Percent" baseType="U8">
        <Range>
          <MinMaxRange min="1" max="100" rangeType="inclusiveMinInclusiveMax"/>
        </Range>
      </SubRangeDataType>
      <AliasDataType name="Duty" type="Percent"/>
      <ContainerDataType name="Ranged">
        <EntryList>
          <Entry name="mode" type="Mode"/>
          <Entry name="awake" type="Awake"/>
          <Entry name="duty" type="Duty"/>
          <Entry name="gain" type="Single">
            <ValidRange>
              <MinMaxRange min="0" max="1" rangeType="exclusiveMinExclusiveMax"/>
            </ValidRange>
          </Entry>
          <Entry name="levels" type="Percent">
            <ArrayDimensions>
              <Dimension size="2"/>
            </ArrayDimensions>
          </Entry>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Ends">
        <EntryList>
          <Entry name="closed" type="U8">
            <ValidRange>
              <MinMaxRange min="2" max="4" rangeType="inclusiveMinInclusiveMax"/>
            </ValidRange>
          </Entry>
          <Entry name="open" type="U8">
            <ValidRange>
              <MinMaxRange min="2" max="4" rangeType="exclusiveMinExclusiveMax"/>
            </ValidRange>
          </Entry>
          <Entry name="open_above" type="U8">
            <ValidRange>
              <MinMaxRange min="2" max="4" rangeType="inclusiveMinExclusiveMax"/>
            </ValidRange>
          </Entry>
          <Entry name="open_below" type="U8">
            <ValidRange>
              <MinMaxRange min="2" max="4" rangeType="exclusiveMinInclusiveMax"/>
            </ValidRange>
          </Entry>
          <Entry name="at_least" type="U8">
            <ValidRange>
              <MinMaxRange min="2" rangeType="atLeast"/>
            </ValidRange>
          </Entry>
          <Entry name="greater" type="U8">
            <ValidRange>
              <MinMaxRange min="2" rangeType="greaterThan"/>
            </ValidRange>
          </Entry>
          <Entry name="at_most" type="U8">
            <ValidRange>
              <MinMaxRange max="4" rangeType="atMost"/>
            </ValidRange>
          </Entry>
          <Entry name="less" type="U8">
            <ValidRange>
              <MinMaxRange max="4" rangeType="lessThan"/>
            </ValidRange>
          </Entry>
        </EntryList>
      </ContainerDataType>
      <StringDataType name="Name" length="4"/>
      <StringDataType name="Line" length="3" fixedLength="false">
        <StringDataEncoding encoding="UTF-8" terminationByte="10"/>
      </StringDataType>
      <StringDataType name="Loose" length="3" fixedLength="false"/>
      <BinaryDataType name="Key" sizeInBits="16" fixedSize="true"/>
      <BinaryDataType name="Blob" sizeInBits="24" fixedSize="false"/>
      <ContainerDataType name="Texts">
        <EntryList>
          <Entry name="name" type="Name"/>
          <Entry name="line" type="Line"/>
          <Entry name="loose" type="Loose"/>
          <Entry name="key" type="Key"/>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Upload">
        <EntryList>
          <Entry name="slot" type="U8"/>
          <Entry name="blob" type="Blob"/>
        </EntryList>
      </ContainerDataType>
      <IntegerDataType name="Channel">
        <Range>
          <MinMaxRange min="5" max="7" rangeType="inclusiveMinInclusiveMax"/>
        </Range>
      </IntegerDataType>
      <ArrayDataType name="Grid" dataTypeRef="U4">
        <DimensionList>
          <Dimension size="2"/>
          <Dimension size="3"/>
        </DimensionList>
      </ArrayDataType>
      <ArrayDataType name="PerChannel" dataTypeRef="U8">
        <DimensionList>
          <Dimension indexTypeRef="Channel"/>
        </DimensionList>
      </ArrayDataType>
      <ArrayDataType name="PerMode" dataTypeRef="Bit">
        <DimensionList>
          <Dimension indexTypeRef="Mode"/>
        </DimensionList>
      </ArrayDataType>
      <ContainerDataType name="Arrays">
        <EntryList>
          <Entry name="grid" type="Grid"/>
          <Entry name="channels" type="PerChannel"/>
          <Entry name="modes" type="PerMode"/>
          <PaddingEntry sizeInBits="5"/>
          <Entry name="banks" type="PerChannel">
            <ArrayDimensions>
              <Dimension size="2"/>
            </ArrayDimensions>
          </Entry>
        </EntryList>
      </ContainerDataType>
      <ContainerDataType name="Sensor">
        <EntryList>
          <Entry name="heat" type="U8" unit="degC">
            <NominalRangeSet>
              <MinMaxRange min="10" max="20" rangeType="inclusiveMinInclusiveMax"/>
            </NominalRangeSet>
            <SafeRangeSet>
              <MinMaxRange min="5" max="30" rangeType="inclusiveMinInclusiveMax"/>
            </SafeRangeSet>
            <PolynomialCalibrator>
              <Term coefficient="-40" exponent="0"/>
              <Term coefficient="0.5" exponent="1"/>
            </PolynomialCalibrator>
          </Entry>
          <Entry name="flow" type="U8">
            <SplineCalibrator>
              <SplinePoint raw="0" calibrated="0"/>
              <SplinePoint raw="10" calibrated="100"/>
              <SplinePoint raw="20" calibrated="120"/>
            </SplineCalibrator>
          </Entry>
          <Entry name="cells" type="U8">
            <ArrayDimensions>
              <Dimension size="2"/>
            </ArrayDimensions>
            <NominalRangeSet>
              <MinMaxRange min="1" max="9" rangeType="inclusiveMinInclusiveMax"/>
            </NominalRangeSet>
            <PolynomialCalibrator>
              <Term coefficient="1" exponent="0"/>
              <Term coefficient="0" exponent="1"/>
              <Term coefficient="2" exponent="2"/>
            </PolynomialCalibrator>
          </Entry>
          <Entry name="mode" type="Mode">
            <SafeRangeSet>
              <EnumeratedRange>
                <Label>Off</Label>
              </EnumeratedRange>
            </SafeRangeSet>
          </Entry>
        </EntryList>
      </ContainerDataType>
    </DataTypeSet>
  </Package>
</PackageFile>
