<?xml version="1.0" encoding="UTF-8"?>
<SpaceSystem xmlns="http://www.omg.org/spec/XTCE/20180204" name="Bus">
  <TelemetryMetaData>
    <ParameterTypeSet>
      <IntegerParameterType name="Volts">
        <IntegerDataEncoding sizeInBits="16"/>
      </IntegerParameterType>
    </ParameterTypeSet>
    <ParameterSet>
      <Parameter name="volts" parameterTypeRef="Volts"/>
    </ParameterSet>
    <ContainerSet>
      <SequenceContainer name="Power">
        <EntryList>
          <ParameterRefEntry parameterRef="volts"/>
        </EntryList>
      </SequenceContainer>
    </ContainerSet>
  </TelemetryMetaData>
</SpaceSystem>
