<?xml version="1.0" encoding="UTF-8"?>
<!-- Entries that go back, sizes that fall back on a default, and lengths and checks that count from elsewhere. -->
<SpaceSystem name="Offsets" xmlns="http://www.omg.org/spec/XTCE/20250214">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="U8"><IntegerDataEncoding sizeInBits="8"/></IntegerParameterType>
      <IntegerParameterType name="U16"><IntegerDataEncoding sizeInBits="16"/></IntegerParameterType>
      <IntegerParameterType name="I8"><IntegerDataEncoding sizeInBits="8" encoding="twosComplement"/></IntegerParameterType>
      <BinaryParameterType name="NineBytes">
        <BinaryDataEncoding><SizeInBits><FixedValue>72</FixedValue></SizeInBits></BinaryDataEncoding>
      </BinaryParameterType>
      <BinaryParameterType name="SizedByKind">
        <BinaryDataEncoding>
          <SizeInBits>
            <DiscreteLookupList defaultValue="16">
              <DiscreteLookup value="8"><Comparison parameterRef="KIND" value="1"/></DiscreteLookup>
              <DiscreteLookup value="24"><Comparison parameterRef="KIND" value="2"/></DiscreteLookup>
            </DiscreteLookupList>
          </SizeInBits>
        </BinaryDataEncoding>
      </BinaryParameterType>
      <AggregateParameterType name="Header">
        <MemberList><Member name="id" typeRef="U8"/><Member name="length" typeRef="U8"/></MemberList>
      </AggregateParameterType>
      <AggregateParameterType name="Extent">
        <MemberList><Member name="length" typeRef="U8"/></MemberList>
      </AggregateParameterType>
      <AggregateParameterType name="Route">
        <MemberList><Member name="hop" typeRef="U8"/><Member name="extent" typeRef="RouteExtent"/></MemberList>
      </AggregateParameterType>
      <AggregateParameterType name="RouteExtent">
        <MemberList><Member name="length" typeRef="U8"/></MemberList>
      </AggregateParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="WORD" parameterTypeRef="U16"/>
      <Parameter name="BYTE" parameterTypeRef="U8"/>
      <Parameter name="LAST" parameterTypeRef="U8"/>
      <Parameter name="STEP" parameterTypeRef="I8"/>
      <Parameter name="KIND" parameterTypeRef="U8"/>
      <Parameter name="DATA" parameterTypeRef="SizedByKind"/>
      <Parameter name="DIGITS" parameterTypeRef="NineBytes"/>
      <Parameter name="CRC" parameterTypeRef="U16"/>
      <Parameter name="HEADER" parameterTypeRef="Header"/>
      <Parameter name="IMAGE" parameterTypeRef="Extent"/>
      <Parameter name="ROUTE" parameterTypeRef="Route"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="StepsBack">
        <EntryList>
          <ParameterRefEntry parameterRef="WORD"/>
          <ParameterRefEntry parameterRef="BYTE">
            <LocationInContainerInBits referenceLocation="previousEntry"><FixedValue>-12</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="LAST">
            <LocationInContainerInBits referenceLocation="previousEntry"><FixedValue>4</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="FillsAGap">
        <EntryList>
          <ParameterRefEntry parameterRef="LAST">
            <LocationInContainerInBits referenceLocation="containerStart"><FixedValue>24</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="BYTE">
            <LocationInContainerInBits referenceLocation="previousEntry"><FixedValue>-32</FixedValue></LocationInContainerInBits>
          </ParameterRefEntry>
          <ParameterRefEntry parameterRef="WORD"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="StepsAsTold">
        <EntryList>
          <ParameterRefEntry parameterRef="STEP"/>
          <ParameterRefEntry parameterRef="WORD"/>
          <ParameterRefEntry parameterRef="BYTE">
            <LocationInContainerInBits referenceLocation="previousEntry">
              <DynamicValue><ParameterInstanceRef parameterRef="STEP"/></DynamicValue>
            </LocationInContainerInBits>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="LookedUp">
        <EntryList>
          <ParameterRefEntry parameterRef="KIND"/><ParameterRefEntry parameterRef="DATA"/><ParameterRefEntry parameterRef="LAST"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="CheckFirst">
        <BinaryEncoding>
          <ErrorDetectCorrect>
            <CRC width="16" parameterRef="CRC" reference="end" bitsFromReference="8"><Polynomial>1021</Polynomial><InitRemainder>FFFF</InitRemainder></CRC>
          </ErrorDetectCorrect>
        </BinaryEncoding>
        <EntryList>
          <ParameterRefEntry parameterRef="CRC"/><ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="LAST"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="CheckLast">
        <BinaryEncoding>
          <ErrorDetectCorrect>
            <CRC width="16" parameterRef="CRC" reference="end" bitsFromReference="24"><Polynomial>1021</Polynomial><InitRemainder>FFFF</InitRemainder></CRC>
          </ErrorDetectCorrect>
        </BinaryEncoding>
        <EntryList>
          <ParameterRefEntry parameterRef="DIGITS"/><ParameterRefEntry parameterRef="LAST"/><ParameterRefEntry parameterRef="CRC"/>
        </EntryList>
      </SequenceContainer>
      <SequenceContainer name="Picture">
        <EntryList><ParameterRefEntry parameterRef="HEADER"/><ParameterRefEntry parameterRef="IMAGE"/></EntryList>
      </SequenceContainer>
      <SequenceContainer name="Routed">
        <EntryList><ParameterRefEntry parameterRef="ROUTE"/><ParameterRefEntry parameterRef="WORD"/></EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
