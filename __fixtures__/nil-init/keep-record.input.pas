{ TRttiContext is a record: it cannot be set to nil, and its Free is safe without a Create. }
unit Example;

interface

uses
  System.Rtti;

implementation

function NameOf(Instance: TObject): string;
var
  Context: TRttiContext;
begin
  try
    Context := TRttiContext.Create;
    Result := Context.GetType(Instance.ClassType).Name;
  finally
    Context.Free;
  end;
end;

end.
