<!-- A packet that depends on two parameters that it does not carry, one of them a long array of bytes. -->
<SpaceSystem name="Keyed" xmlns="http://www.omg.org/spec/XTCE/20180204">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="Byte"><IntegerDataEncoding/></IntegerParameterType>
      <BinaryParameterType name="Block">
        <BinaryDataEncoding><SizeInBits><FixedValue>264</FixedValue></SizeInBits></BinaryDataEncoding>
      </BinaryParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="KEY" parameterTypeRef="Block"/>
      <Parameter name="WIDTH" parameterTypeRef="Byte" initialValue="2"/>
      <Parameter name="DATA" parameterTypeRef="Byte"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Packet">
        <EntryList>
          <ParameterRefEntry parameterRef="DATA">
            <IncludeCondition>
              <ComparisonList>
                <Comparison parameterRef="WIDTH" value="2"/>
                <Comparison parameterRef="KEY" value="070707070707070707070707070707070707070707070707070707070707070707"/>
              </ComparisonList>
            </IncludeCondition>
          </ParameterRefEntry>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
