{ Pop suggests that Chooser holds the list until then, and might free it. }
unit Example;

interface

uses
  Classes, Vendor;

implementation

procedure Choose(Chooser: TVendorChooser);
var
  Choices: TStringList;
begin
  Choices := TStringList.Create;
  try
    Chooser.Offer(Choices);
    Chooser.Pop;
  finally
    Choices.Free;
  end;
end;

end.
